package dev.sluice.connections.data;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One pass over a resource's rows. */
public interface RowReader extends AutoCloseable {

    Schema schema();

    /** The next rows, of which there is at least one, or null at the end. */
    @Nullable
    RowBatch next();

    /** Gives each remaining batch to {@code action}, and returns the number of rows. */
    default long forEach(Consumer<RowBatch> action) {
        long count = 0;
        for (RowBatch batch = next(); batch != null; batch = next()) {
            action.accept(batch);
            count += batch.size();
        }
        return count;
    }

    /** As {@link #forEach}, with a copy of each row's values. That is simpler than batches, and slower. */
    default long forEachRow(Consumer<@Nullable Object[]> action) {
        return forEach(batch -> {
            for (int row = 0; row < batch.size(); row++) {
                action.accept(batch.row(row));
            }
        });
    }

    @Override
    void close();
}
