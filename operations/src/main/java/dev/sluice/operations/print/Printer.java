package dev.sluice.operations.print;

import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.spi.StepContext;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;

/** Prints one input in a layout, up to a limit. */
record Printer(Layout layout, long limit) {
    void print(Resource input, StepContext context) {
        PrintWriter out = context.out();
        if (out.checkError()) {
            return;
        }
        // Small batches keep a limited print from reading, and failing on, records that nobody asked for.
        int batchSize = (int) Math.max(1, Math.min(limit, ReadOptions.DEFAULT.batchSize()));
        try (RowReader rows = input.openRows(ReadOptions.DEFAULT.inBatchesOf(batchSize))) {
            layout.print(input, new WantedRows(rows, limit, out), context);
        } finally {
            out.flush();
        }
    }

    /** Rows that end at the limit, or when nobody reads the output any more, as behind {@code | head}. */
    static final class WantedRows implements RowReader {
        private final RowReader rows;
        private final PrintWriter out;
        private long left;

        WantedRows(RowReader rows, long limit, PrintWriter out) {
            this.rows = rows;
            this.left = limit;
            this.out = out;
        }

        @Override
        public Schema schema() {
            return rows.schema();
        }

        @Override
        public @Nullable RowBatch next() {
            RowBatch batch = left == 0 || out.checkError() ? null : rows.next();
            if (batch == null) {
                return null;
            }
            RowBatch wanted = batch.size() > left ? batch.slice(0, (int) left) : batch;
            left -= wanted.size();
            return wanted;
        }

        @Override
        public void close() {
            rows.close();
        }
    }
}
