package dev.sluice.runner.parking;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.resource.Attributes;
import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.store.TableConnection;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.connections.uri.UriTemplate;
import dev.sluice.connections.uri.Variables;
import dev.sluice.runner.delivery.Ledger;
import dev.sluice.runner.delivery.Receipts;
import dev.sluice.runner.pipeline.Settings;
import dev.sluice.runner.scope.RunScope;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Parks resources for one run: chooses where each goes. The source is removed only later, by settlement. */
public final class Parking {
    private final RunScope scope;
    private final Ledger ledger;
    private final ParkingWrites writes;
    private final TableParking tables;
    private final FileParking files;

    public Parking(RunScope scope, Ledger ledger, Receipts receipts) {
        this.scope = scope;
        this.ledger = ledger;
        this.writes = new ParkingWrites(scope, receipts);
        this.tables = new TableParking(scope, writes);
        this.files = new FileParking(scope, ledger, writes);
    }

    /** Clears up the writes that an earlier run did not see to their end. */
    public void recover() {
        writes.recover();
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
                    if (!unread && tables.parkUnlessReplaying(casualty, schema, place.path())) {
                        continue;
                    }
                    place = placeFor(casualty, Settings.DEFAULT_PARKING);
                }
                folders.computeIfAbsent(place.connection(), name -> new LinkedHashMap<>())
                        .put(casualty, place.path());
            }
            folders.forEach(
                    (name, paths) -> files.park((FileConnection) scope.catalog().connection(name), paths));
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
}
