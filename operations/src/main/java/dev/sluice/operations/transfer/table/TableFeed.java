package dev.sluice.operations.transfer.table;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.TableTransaction;
import dev.sluice.operations.transfer.mapping.Fit;
import dev.sluice.operations.transfer.mapping.Fitter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sends rows to one table that is ready for them. The first bad row ends the work, and nothing is undone here. */
public final class TableFeed {
    private final TableTransaction transaction;
    private final String table;
    private final Fitter fitter;

    TableFeed(TableTransaction transaction, String table, Fitter fitter) {
        this.transaction = transaction;
        this.table = table;
        this.fitter = fitter;
    }

    /**
     * Opens each source once. Sources in a row that fill the same columns share one bulk load.
     *
     * @return the number of rows of each
     */
    public long[] writeAll(List<Resource> sources) {
        long[] counts = new long[sources.size()];
        try (BulkLoad load = new BulkLoad()) {
            for (int i = 0; i < counts.length; i++) {
                Resource source = sources.get(i);
                try (RowReader rows = source.openRows()) {
                    if (rows.schema().size() > 0) {
                        Fit fit = fit(rows.schema(), source);
                        counts[i] = rows.forEach(batch -> load.append(fit, batch));
                    }
                }
            }
            load.finish();
        }
        return counts;
    }

    Fit fit(Schema header, Resource source) {
        return fitter.fit(header, source.name());
    }

    /** When it returns, the table has taken these rows. */
    void write(Fit fit, RowBatch rows) {
        try (BulkLoad load = new BulkLoad()) {
            load.append(fit, rows);
            load.finish();
        }
    }

    /** A writer that starts with the first row, and anew when other columns are filled. */
    private final class BulkLoad implements AutoCloseable {
        private @Nullable RowWriter writer;
        private List<Column> columns = List.of();

        void append(Fit fit, RowBatch rows) {
            if (!columns.equals(fit.filled())) {
                finish();
            }
            if (writer == null) {
                columns = fit.filled();
                writer = transaction.insert(table, columns);
            }
            writer.append(fit.project(rows));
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
