package dev.sluice.runner.parking;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.store.RowContent;
import dev.sluice.connections.store.TableConnection;
import dev.sluice.connections.store.TableTransaction;
import dev.sluice.operations.transfer.PlainCopy;
import dev.sluice.runner.journal.Lane;
import dev.sluice.runner.journal.Parked;
import dev.sluice.runner.journal.Tenure;
import dev.sluice.runner.journal.Write;
import dev.sluice.runner.scope.Outages;
import dev.sluice.runner.scope.RunScope;
import java.util.List;
import java.util.Optional;

/** Parks rows in a table of their own name, where they fit and belong. */
record TableParking(RunScope scope, ParkingWrites writes) {

    /** Rows that joined a table during its replay would be dropped unread, or would keep it to be replayed twice. */
    boolean parkUnlessReplaying(Casualty casualty, TableConnection connection, String schema) {
        if (scope.lane().replay()) {
            return false;
        }
        try (Tenure noReplays =
                scope.journal().tenure(Lane.replaysOf(scope.pipeline().name()))) {
            return scope.outages().endureFor(Outages.JOURNAL, noReplays::acquireAlone)
                    && park(casualty, connection, schema);
        }
    }

    /** False when it cannot be read as rows, or they do not fit the table or belong in it. */
    private boolean park(Casualty casualty, TableConnection connection, String schema) {
        String name = connection.naming().sanitise(casualty.logicalName());
        RowContent table =
                connection.resolve(schema.isEmpty() || schema.endsWith(".") ? schema + name : schema + "." + name);
        if (table.absolutePath().equals(casualty.resource().content().absolutePath())) {
            return false;
        }
        Optional<Parked.Form> form = scope.outages()
                .endureFor(
                        Outages.JOURNAL,
                        () -> SharedTables.formIn(
                                scope.catalog().resource(table),
                                casualty,
                                scope.journal().parking()));
        if (form.isEmpty()) {
            return false;
        }
        Write write = ParkingWrites.on(connection);
        List<Placed> placed = List.of(casualty.placed(form.get(), table.uri()));
        try (TableTransaction transaction = connection.begin(writes.context(write))) {
            PlainCopy.intoTable(
                    casualty.resource(), connection, transaction, table.uri().path());
            if (transaction.structure(table.uri().path()).isEmpty()) {
                return false;
            }
            writes.commit(write, transaction, placed);
        } catch (DataException unfit) {
            return false;
        }
        writes.confirm(write, placed);
        return true;
    }
}
