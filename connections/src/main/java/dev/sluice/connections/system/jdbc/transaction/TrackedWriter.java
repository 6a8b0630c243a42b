package dev.sluice.connections.system.jdbc.transaction;

import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowWriter;
import org.jspecify.annotations.Nullable;

/** Keeps half a write from being committed. */
final class TrackedWriter implements RowWriter {
    private final RowWriter writer;
    private final Runnable onFinish;
    private @Nullable RuntimeException failure;
    private boolean closed;

    TrackedWriter(RowWriter writer, Runnable onFinish) {
        this.onFinish = onFinish;
        this.writer = writer;
    }

    @Override
    public void append(RowBatch batch) {
        track(() -> writer.append(batch));
    }

    @Override
    public void finish() {
        track(writer::finish);
        onFinish.run();
        close();
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            writer.close();
        }
    }

    @Nullable
    RuntimeException failure() {
        return failure;
    }

    private void track(Runnable work) {
        if (failure != null || closed) {
            throw new IllegalStateException("The writer has ended.", failure);
        }
        try {
            work.run();
        } catch (RuntimeException e) {
            failure = e;
            throw e;
        }
    }
}
