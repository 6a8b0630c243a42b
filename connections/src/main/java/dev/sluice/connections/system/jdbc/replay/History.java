package dev.sluice.connections.system.jdbc.replay;

import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.store.database.DatabaseTransaction;
import dev.sluice.connections.store.database.RowChange;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** All that a transaction has done so far, in a form in which it can be done again. */
final class History {
    private final List<Step> steps = new ArrayList<>();

    private sealed interface Step {}

    private record Call(Consumer<DatabaseTransaction> call) implements Step {}

    private record Rows(RowChange change, RowLog.Track rows) implements Step {}

    void add(Consumer<DatabaseTransaction> call) {
        steps.add(new Call(call));
    }

    void add(RowChange change, RowLog.Track rows) {
        rows.flush();
        steps.add(new Rows(change, rows));
    }

    int size() {
        return steps.size();
    }

    void cutTo(int size) {
        steps.subList(size, steps.size()).clear();
    }

    /** The search for a bad row leaves many small writes. Those that follow one another go through one writer. */
    void playTo(DatabaseTransaction transaction) {
        int next = 0;
        while (next < steps.size()) {
            if (steps.get(next) instanceof Rows first) {
                try (RowWriter writer = transaction.write(first.change())) {
                    while (next < steps.size()
                            && steps.get(next) instanceof Rows more
                            && more.change().equals(first.change())) {
                        more.rows().playTo(writer);
                        next++;
                    }
                    writer.finish();
                }
            } else if (steps.get(next++) instanceof Call step) {
                step.call().accept(transaction);
            }
        }
    }
}
