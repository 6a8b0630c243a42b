package dev.sluice.runner.parking;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.resource.Attributes;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.ChangedException;
import dev.sluice.connections.store.Connection;
import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.store.FileTransaction;
import dev.sluice.connections.store.RowContent;
import dev.sluice.connections.store.TableConnection;
import dev.sluice.connections.store.TableTransaction;
import dev.sluice.connections.store.Transaction;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.connections.uri.UriTemplate;
import dev.sluice.connections.uri.Variables;
import dev.sluice.operations.spi.Disposal;
import dev.sluice.operations.transfer.PlainCopy;
import dev.sluice.runner.delivery.Copies;
import dev.sluice.runner.delivery.Delivery;
import dev.sluice.runner.delivery.Ledger;
import dev.sluice.runner.delivery.Receipts;
import dev.sluice.runner.journal.Decision;
import dev.sluice.runner.journal.Journal;
import dev.sluice.runner.journal.Lane;
import dev.sluice.runner.journal.Parked;
import dev.sluice.runner.journal.ParkingRegister;
import dev.sluice.runner.journal.Write;
import dev.sluice.runner.manifest.Settings;
import dev.sluice.runner.scope.Outages;
import dev.sluice.runner.scope.RunScope;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Parks resources for one run. The journal is told of each write before its commit and after it, so that a crash
 * between the two is settled by the write's receipt. The source is removed only later, by settlement.
 */
public final class Parking {
    /** Leaves room within 255 bytes for a number and for the note's name. */
    private static final int LONGEST_NAME = 220;

    private final RunScope scope;
    private final Ledger ledger;
    private final Receipts receipts;
    private final ParkingRegister register;

    private record Placed(Casualty casualty, Parked parked) {}

    public Parking(RunScope scope, Ledger ledger, Receipts receipts) {
        this.scope = scope;
        this.ledger = ledger;
        this.receipts = receipts;
        this.register = scope.journal().parking();
    }

    /** Clears up the writes that an earlier run did not see to their end. */
    public void recover() {
        scope.outages().endure(Outages.JOURNAL, () -> {
            for (Write write : register.expected(scope.lane())) {
                if (receipts.wasCommitted(write)) {
                    register.confirm(write);
                } else {
                    deleteDrafts(write);
                    register.withdraw(write);
                }
            }
        });
    }

    /**
     * When this returns the copies are durable. A source that has changed meanwhile is abandoned instead.
     *
     * @throws InvalidException when parking fails, which ends the run and leaves the sources
     */
    public void park(List<Casualty> casualties) {
        ledger.prepareToMove(casualties.stream()
                .flatMap(casualty -> casualty.source().stream())
                .toList());
        try {
            Map<String, Map<Casualty, String>> folders = new LinkedHashMap<>();
            for (Casualty casualty : casualties) {
                boolean unread = casualty.resource().isRuntime() && !casualty.hasContent();
                DataUri place = placeFor(casualty, scope.setting(Settings.PARKING_DATA_URI));
                if (scope.catalog().connection(place.connection()) instanceof TableConnection schema) {
                    if (!unread && parkAsTableUnlessReplaying(casualty, schema, place.path())) {
                        continue;
                    }
                    place = placeFor(casualty, Settings.DEFAULT_PARKING);
                }
                folders.computeIfAbsent(place.connection(), name -> new LinkedHashMap<>())
                        .put(casualty, place.path());
            }
            folders.forEach((name, paths) ->
                    parkAsFiles((FileConnection) scope.catalog().connection(name), paths));
        } catch (SluiceException failure) {
            scope.cancellation().check();
            Casualty first = casualties.get(0);
            throw new InvalidException(
                    "Could not park " + first.original().uri() + ", so the pipeline stops and its sources stay. "
                            + failure.getMessage() + " It was to be parked for this: "
                            + first.incident().error(),
                    failure);
        }
    }

    /** No write is ever repeated under its id, so nothing else would. A failure costs only room. */
    private void deleteDrafts(Write write) {
        List<DataUri> destinations = register.destinations(write);
        try {
            if (scope.catalog().connection(write.connection()) instanceof FileConnection folder) {
                try (FileTransaction transaction = folder.begin(receipts.context(write))) {
                    destinations.forEach(place -> transaction.deleteDraftsBeside(place.path()));
                }
            }
        } catch (SluiceException failure) {
            scope.listener().warned(scope.supplierName(), "Drafts may be left in the parking. " + failure.getMessage());
        }
    }

    private DataUri placeFor(Casualty casualty, UriTemplate template) {
        Variables variables = new Attributes(casualty.resource())
                .variables()
                .prefixed("resource")
                .or(scope.variables(casualty.incident().step()));
        try {
            return template.render(variables);
        } catch (DataException unnameable) {
            return Settings.DEFAULT_PARKING.render(variables);
        }
    }

    /** Rows that joined a table during its replay would be dropped unread, or would keep it to be replayed twice. */
    private boolean parkAsTableUnlessReplaying(Casualty casualty, TableConnection connection, String schema) {
        if (scope.lane().replay()) {
            return false;
        }
        Optional<Journal.Claim> noReplays =
                scope.journal().claim(Lane.replaysOf(scope.pipeline().name()));
        try {
            return noReplays.isPresent() && parkAsTable(casualty, connection, schema);
        } finally {
            noReplays.ifPresent(Journal.Claim::close);
        }
    }

    /** False when it cannot be read as rows, or they do not fit the table or belong in it. */
    private boolean parkAsTable(Casualty casualty, TableConnection connection, String schema) {
        String name = connection.naming().sanitise(casualty.logicalName());
        RowContent table =
                connection.resolve(schema.isEmpty() || schema.endsWith(".") ? schema + name : schema + "." + name);
        if (table.absolutePath().equals(casualty.resource().content().absolutePath())) {
            return false;
        }
        Optional<Parked.Form> form = SharedTables.formIn(scope.catalog().resource(table), casualty, register);
        if (form.isEmpty()) {
            return false;
        }
        Write write = newWrite(connection);
        List<Placed> placed = List.of(place(casualty, form.get(), table.uri()));
        try (TableTransaction transaction = connection.begin(receipts.context(write))) {
            PlainCopy.intoTable(
                    casualty.resource(), connection, transaction, table.uri().path());
            if (transaction.structure(table.uri().path()).isEmpty()) {
                return false;
            }
            commit(write, transaction, placed);
        } catch (DataException unfit) {
            return false;
        }
        confirm(write, placed);
        return true;
    }

    private void parkAsFiles(FileConnection connection, Map<Casualty, String> folders) {
        while (true) {
            abandonChanged(folders);
            if (folders.isEmpty()) {
                return;
            }
            Write write = newWrite(connection);
            List<Placed> wanted = folders.entrySet().stream()
                    .map(each -> wanted(each.getKey(), connection, each.getValue()))
                    .toList();
            // Told before the first draft, the journal knows where a crash leaves any.
            expect(write, wanted);
            List<Placed> placed = new ArrayList<>();
            try (FileTransaction transaction = connection.begin(receipts.context(write))) {
                wanted.forEach(each -> placed.add(draft(each, transaction)));
                commit(write, transaction, placed);
            } catch (ChangedException changed) {
                register.withdraw(write);
                if (folders.keySet().stream().anyMatch(Parking::hasChanged)) {
                    continue;
                }
                throw changed;
            }
            confirm(write, placed);
            return;
        }
    }

    private void abandonChanged(Map<Casualty, String> folders) {
        List<Casualty> changed =
                folders.keySet().stream().filter(Parking::hasChanged).toList();
        ledger.abandon(
                changed.stream().flatMap(casualty -> casualty.source().stream()).toList());
        changed.forEach(folders::remove);
    }

    /** Its place, if the name is free. */
    private static Placed wanted(Casualty casualty, FileConnection connection, String folder) {
        Resource resource = casualty.resource();
        boolean asBytes = resource.isFile() && !casualty.rejected();
        String name = fileName(asBytes ? resource.name() : casualty.logicalName() + "." + connection.tabularFileType());
        String path = folder.isEmpty() || folder.endsWith("/") ? folder + name : folder + "/" + name;
        return place(casualty, asBytes ? Parked.Form.BYTES : casualty.rowsForm(), new DataUri(path, connection.name()));
    }

    /** The note goes first, so that whoever sees the file can read why it is there. */
    private Placed draft(Placed wanted, FileTransaction transaction) {
        Casualty casualty = wanted.casualty();
        DataUri location = wanted.parked().location();
        if (!casualty.hasContent()) {
            String note = transaction.vacantPath(ErrorNote.pathBeside(location.path()));
            Placed placed = place(casualty, Parked.Form.NOTE, new DataUri(note, location.connection()));
            ErrorNote.write(placed.parked(), transaction);
            return placed;
        }
        Resource copy = scope.catalog()
                .resource(scope.catalog()
                        .connection(location.connection())
                        .resolve(transaction.vacantPath(location.path())));
        Placed placed = place(casualty, wanted.parked().form(), copy.uri());
        ErrorNote.write(placed.parked(), transaction);
        try {
            Copies.put(casualty.resource(), copy, transaction, disposalOf(placed) == Disposal.DROP);
            return placed;
        } catch (DataException unreadable) {
            if (unreadable instanceof ChangedException
                    || casualty.source().isEmpty()
                    || !casualty.resource().isFile()) {
                throw unreadable;
            }
            // Another user's file can be neither linked nor copied. It stays, and holds up no other.
            return place(
                    casualty, Parked.Form.NOTE, new DataUri(ErrorNote.pathOf(placed.parked()), location.connection()));
        }
    }

    /**
     * A failure other than a refusal leaves the commit in doubt, and the write expected, for {@link #recover}. The
     * deliveries must stay open until then, or their sources would be taken, and parked, again.
     */
    private void commit(Write write, Transaction transaction, List<Placed> placed) {
        placed.forEach(each -> each.casualty().source().ifPresent(Delivery::markWritten));
        expect(write, placed);
        try {
            transaction.commit(placed.size());
        } catch (DataException refused) {
            register.withdraw(write);
            throw refused;
        }
    }

    private void expect(Write write, List<Placed> placed) {
        register.expect(
                scope.lane(), write, placed.stream().map(this::arrivalOf).toList());
    }

    private void confirm(Write write, List<Placed> placed) {
        scope.outages().endure(Outages.JOURNAL, () -> register.confirm(write));
        for (Placed each : placed) {
            Parked parked = each.parked();
            each.casualty().source().ifPresent(delivery -> delivery.decided(Decision.setAside(disposalOf(each))));
            scope.listener()
                    .parked(
                            parked.incident().step(),
                            parked.original().uri().toString(),
                            parked.location().toString());
        }
    }

    private ParkingRegister.Arrival arrivalOf(Placed placed) {
        Casualty casualty = placed.casualty();
        return new ParkingRegister.Arrival(
                placed.parked(), casualty.source().map(Delivery::id), disposalOf(placed), casualty.piece());
    }

    private Disposal disposalOf(Placed placed) {
        boolean moves = scope.setting(Settings.PARKING_OPERATION) == Settings.ParkingOperation.MOVE
                && placed.parked().form() != Parked.Form.NOTE
                && placed.casualty().source().filter(Delivery::isPinned).isPresent();
        return moves ? Disposal.DROP : Disposal.KEEP;
    }

    private static Placed place(Casualty casualty, Parked.Form form, DataUri location) {
        return new Placed(
                casualty, new Parked(casualty.uid(), casualty.incident(), casualty.original(), form, location));
    }

    private static Write newWrite(Connection connection) {
        return new Write(connection.name(), Receipts.newUnit(), "park");
    }

    private static boolean hasChanged(Casualty casualty) {
        return casualty.source()
                .filter(delivery -> delivery.resource().content().hasChanged())
                .isPresent();
    }

    /** A logical name may come from data. One that is too long loses its start, and so keeps its extension. */
    private static String fileName(String name) {
        String plain = name.replaceAll("[/\\x00]", "_");
        while (plain.getBytes(UTF_8).length > LONGEST_NAME) {
            plain = plain.substring(plain.offsetByCodePoints(0, 1));
        }
        return plain;
    }
}
