package dev.sluice.runner.parking;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.Secrets;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.format.TextAttributes;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.resource.DataDef;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.store.FileTransaction;
import dev.sluice.connections.store.TableConnection;
import dev.sluice.connections.store.WriteContext;
import dev.sluice.runner.journal.Parked;
import dev.sluice.runner.journal.ParkingRegister;
import dev.sluice.runner.journal.Tenure;
import java.util.function.UnaryOperator;

/** What lies in the parking, for those who read it back. To change it, they hold the pipeline's lane of replays. */
public final class ParkingLot {
    private static final int COLUMNS_ADDED_TO_REJECTS = 2;

    private final ParkingRegister register;
    private final Catalog catalog;
    private final Secrets secrets;

    /** The catalog's {@code md} is the folder of the pipeline whose entries are handled. */
    public ParkingLot(ParkingRegister register, Secrets secrets, Catalog catalog) {
        this.register = register;
        this.secrets = secrets;
        this.catalog = catalog;
    }

    /** Acquires the tenure of a lane of replays: the sole right to replay and discard its pipeline's entries. */
    public static void claim(Tenure tenure) {
        if (!tenure.acquireAlone()) {
            throw new UnavailableException("Another replay or discard of \""
                    + tenure.lane().pipeline() + "\" is running. Try again when it has ended.");
        }
    }

    /** The copy as it is now, pinned, so that an edit while it is read fails the replay. */
    public Resource copyOf(Parked parked) {
        Resource copy = catalog.resolve(parked.location());
        if (parked.form() == Parked.Form.NOTE) {
            throw new DataException(
                    "Only a note was parked for " + parked.original().uri() + ", so there is nothing to replay.");
        }
        if (parked.form() == Parked.Form.ADDED_ROWS) {
            throw new DataException(
                    parked.location()
                            + " held rows before any were parked there, so it cannot be replayed. Load the parked rows from it by hand, and discard this entry.");
        }
        if (!copy.exists()) {
            throw new DataException(parked.location() + " is no longer there. Put it back, or discard this entry.");
        }
        return copy.withContent(copy.content().pinned());
    }

    /**
     * The copy under its original's name and groups.
     *
     * @param describe what the pipeline's supplier says of a resource
     */
    public static Resource asOriginal(Parked parked, Resource copy, UnaryOperator<Resource> describe) {
        Parked.Original original = parked.original();
        if (parked.form() == Parked.Form.BYTES) {
            Resource file = copy.withName(original.name()).withGroups(original.groups());
            Resource described = original.supplied() ? describe.apply(file) : file.withMediaType(original.mediaType());
            return described.withLogicalName(original.logicalName());
        }
        int extraColumns = parked.form() == Parked.Form.REJECTED_ROWS ? COLUMNS_ADDED_TO_REJECTS : 0;
        Resource named = copy.withGroups(original.groups());
        DataDef declared = original.supplied() ? describe.apply(named).definition() : DataDef.NONE;
        return ParkedRows.of(named.withDefinition(notationOf(declared)), original.name(), extraColumns)
                .withLogicalName(original.logicalName());
    }

    /** The id that its replays write under. The entries of one table share it, since each is replayed as all of them. */
    public String replayUnitOf(Parked parked) {
        boolean shared = catalog.connection(parked.location().connection()) instanceof TableConnection
                && parked.form() != Parked.Form.ADDED_ROWS;
        return shared ? register.beginReplayOf(parked.location()) : parked.uid();
    }

    /** Records why a replay failed, in the note too. */
    public void update(ParkingRegister.Entry entry, Parked.Incident incident) {
        register.update(entry.id(), incident);
        if (catalog.connection(entry.parked().location().connection()) instanceof FileConnection folder
                && folder.resolve(entry.parked().location().path()).exists()) {
            try (FileTransaction transaction = folder.begin(WriteContext.plain())) {
                ErrorNote.write(entry.parked().with(incident), secrets, transaction);
                transaction.commit(1);
            }
        }
    }

    /** The copy is in Sluice's own layout, but its values are still spelt as the original spelt them. */
    private static DataDef notationOf(DataDef declared) {
        Arguments given = declared.attributes();
        return DataDef.NONE.withAttributes(Arguments.none()
                .with(TextAttributes.DATE_FORMAT, given.get(TextAttributes.DATE_FORMAT))
                .with(TextAttributes.DECIMAL_SEPARATOR, given.get(TextAttributes.DECIMAL_SEPARATOR)));
    }
}
