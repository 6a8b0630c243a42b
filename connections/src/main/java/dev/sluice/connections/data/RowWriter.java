package dev.sluice.connections.data;

import dev.sluice.connections.failure.BadRecordException;

/**
 * Takes rows for one target. Each batch has the writer's columns in the writer's order, under any names and types: the
 * writer converts them, exactly or not at all.
 */
public interface RowWriter extends AutoCloseable {

    /** A value that does not convert is a {@link BadRecordException}. */
    void append(RowBatch batch);

    /** Sends what is still buffered. The target may refuse rows as late as this. */
    void finish();

    /** Frees the writer. Without {@link #finish} before it, what was appended must not be committed. */
    @Override
    void close();
}
