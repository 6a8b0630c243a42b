package dev.sluice.operations.transfer.table;

import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.RowContent;
import dev.sluice.connections.store.TableTransaction;
import dev.sluice.connections.store.database.DatabaseTransaction;
import dev.sluice.connections.store.database.RowChange;
import dev.sluice.operations.transfer.flow.Opener;
import dev.sluice.operations.transfer.load.Oversight;
import dev.sluice.operations.transfer.load.TableRules;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Sends rows to one table that is ready for them. The first bad row ends the work, and nothing is undone here. */
public final class TableFeed {
    private final TableTransaction transaction;
    private final Router router;
    private final TableRules rules;

    TableFeed(TableTransaction transaction, Router router, TableRules rules) {
        this.transaction = transaction;
        this.router = router;
        this.rules = rules;
    }

    /**
     * Opens each source once, unless the server can read it by itself. Sources in a row that fill the same columns
     * share one bulk load.
     *
     * @return the number of rows of each
     */
    public long[] writeAll(List<Resource> sources, Oversight oversight) {
        // Nothing can be asked of the database while a bulk load is under way.
        List<Optional<Schema>> onServer = sources.stream()
                .map(source -> structureOnServer(source, transaction))
                .toList();
        long[] counts = new long[sources.size()];
        try (BulkLoad load = new BulkLoad()) {
            for (int i = 0; i < counts.length; i++) {
                Resource source = sources.get(i);
                OptionalLong count = OptionalLong.empty();
                if (onServer.get(i).isPresent()) {
                    load.finish();
                    oversight.workingOn(source);
                    count = writeOnServer(source, onServer.get(i).get());
                }
                counts[i] = count.orElseGet(() -> send(source, oversight, load));
            }
            load.finish();
        }
        return counts;
    }

    /**
     * The table's key as a source has it: the index of each of its columns in the header, with its type in the table.
     * Empty when the source has no key of the table. It may be asked after the transaction has ended.
     */
    public Map<Integer, ColumnType> keyOf(Schema header, Resource source) {
        return router.keyOf(header, source.name());
    }

    Route route(Schema header, Resource source) {
        return router.route(header, source.name());
    }

    /** When it returns, the table has taken these rows. */
    void write(Route route, RowBatch rows) {
        try (BulkLoad load = new BulkLoad()) {
            for (int from = 0; from < rows.size(); from += rules.batchSize()) {
                load.append(route, rows.slice(from, from + Math.min(rules.batchSize(), rows.size() - from)));
            }
            load.finish();
        }
    }

    /**
     * Present for a source that the server can read by itself. Columns that a {@code data-def} declares are converted as
     * they are read, which the server cannot do.
     */
    public static Optional<Schema> structureOnServer(Resource source, TableTransaction transaction) {
        return transaction instanceof DatabaseTransaction database
                        && source.content() instanceof RowContent rows
                        && source.definition().columns().isEmpty()
                ? database.structureOf(rows)
                : Optional.empty();
    }

    private OptionalLong writeOnServer(Resource source, Schema structure) {
        Route route = route(structure, source);
        return database().writeFrom((RowContent) source.content(), route.sourceNames(structure), route.change());
    }

    private long send(Resource source, Opener opener, BulkLoad load) {
        try (RowReader rows = opener.open(source, ReadOptions.DEFAULT.inBatchesOf(rules.batchSize()))) {
            if (rows.schema().size() == 0) {
                return 0;
            }
            Route route = route(rows.schema(), source);
            return rows.forEach(batch -> load.append(route, batch));
        }
    }

    private RowWriter open(RowChange change) {
        if (transaction instanceof DatabaseTransaction database) {
            return rules.literals() ? database.writeLiterals(change) : database.write(change);
        }
        if (!change.key().isEmpty()) {
            throw new InvalidException("Cannot " + change.doing() + " by its key, since it is not in a database.");
        }
        return transaction.insert(change.table(), change.columns());
    }

    private DatabaseTransaction database() {
        return (DatabaseTransaction) transaction;
    }

    /** A writer that starts with the first row, and anew when other columns are filled. */
    private final class BulkLoad implements AutoCloseable {
        private @Nullable RowWriter writer;
        private @Nullable RowChange change;

        void append(Route route, RowBatch rows) {
            if (!route.change().equals(change)) {
                finish();
            }
            if (writer == null) {
                change = route.change();
                writer = open(route.change());
            }
            writer.append(route.project(rows));
        }

        void finish() {
            if (writer != null) {
                writer.finish();
                close();
            }
        }

        @Override
        public void close() {
            if (writer != null) {
                writer.close();
                writer = null;
            }
        }
    }
}
