package dev.sluice.connections.system.memory;

import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.Place;
import dev.sluice.connections.format.ReadOptions;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** Gives rows in batches, placed by their row number under the resource's name. */
final class NumberedRows implements RowReader {

    /** A batch ends early once its texts and binaries are this long together. */
    private static final long BATCH_LENGTH = 1 << 20;

    private final String name;
    private final Schema schema;
    private final Iterator<@Nullable Object[]> rows;
    private final int batchSize;
    private final Cancellation cancellation;
    private long number;

    NumberedRows(
            String name,
            Schema schema,
            Iterator<@Nullable Object[]> rows,
            ReadOptions options,
            Cancellation cancellation) {
        this.name = name;
        this.schema = schema;
        this.rows = rows;
        this.batchSize = options.batchSize();
        this.cancellation = cancellation;
    }

    @Override
    public Schema schema() {
        return schema;
    }

    @Override
    public @Nullable RowBatch next() {
        cancellation.check();
        RowBatch.Builder batch = RowBatch.builder(schema, name, Place.Unit.ROW);
        long length = 0;
        while (batch.size() < batchSize && length < BATCH_LENGTH && rows.hasNext()) {
            @Nullable Object[] row = rows.next();
            batch.add(++number, row);
            length += lengthOf(row);
        }
        return batch.size() == 0 ? null : batch.build();
    }

    @Override
    public void close() {
        // No file stays open between batches.
    }

    private static long lengthOf(@Nullable Object[] row) {
        long length = 0;
        for (Object value : row) {
            if (value instanceof String text) {
                length += text.length();
            } else if (value instanceof byte[] bytes) {
                length += bytes.length;
            }
        }
        return length;
    }
}
