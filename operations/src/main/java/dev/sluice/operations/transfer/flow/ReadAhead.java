package dev.sluice.operations.transfer.flow;

import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.thread.Threads;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Reads a source on a second thread, once it has proved long enough to pay for one. Batches, malformed records and a
 * failure all come through one buffer, so the caller meets them on its own thread and in the order of a plain reading.
 */
final class ReadAhead implements RowReader {
    private static final long RECORDS_READ_ALONE = 5000;
    private static final long BYTES_READ_ALONE = 4L << 20;

    /** A malformed record brings an exception with it. */
    private static final int BYTES_OF_ERROR = 2048;

    private final ReadOptions options;
    private final Cancellation cancellation;
    private final Buffer<Event> buffer;
    private final RowReader rows;
    private boolean runsAhead;
    private @Nullable CompletableFuture<Void> reading;
    private long recordsRead;
    private long bytesRead;
    private boolean ended;

    private sealed interface Event {}

    private record Rows(RowBatch batch) implements Event {}

    private record Malformed(ReadOptions.MalformedRecord record) implements Event {}

    /** The reading has ended, well or badly. */
    private record End() implements Event {}

    ReadAhead(Resource source, ReadOptions options, long bufferSize, Cancellation cancellation) {
        this.options = options;
        this.cancellation = cancellation;
        this.buffer = new Buffer<>(bufferSize);
        this.rows = source.openRows(options.onMalformed(this::onMalformed));
    }

    @Override
    public Schema schema() {
        return rows.schema();
    }

    @Override
    public @Nullable RowBatch next() {
        CompletableFuture<Void> ahead = reading;
        return ahead == null ? readHere() : takeFrom(ahead);
    }

    /** The records that are read and not yet taken. */
    long buffered() {
        return buffer.records();
    }

    /** Waits for the batch that is being read, since the source must be free when this returns. */
    @Override
    public void close() {
        buffer.close();
        CompletableFuture<Void> ahead = reading;
        if (ahead != null) {
            // What went wrong beyond the last row that was asked for is of no account.
            ahead.exceptionally(failure -> null).join();
        }
        rows.close();
    }

    private @Nullable RowBatch readHere() {
        RowBatch batch = rows.next();
        if (batch != null) {
            recordsRead += batch.size();
            bytesRead += batch.estimatedBytes();
            if (recordsRead >= RECORDS_READ_ALONE || bytesRead >= BYTES_READ_ALONE) {
                start();
            }
        }
        return batch;
    }

    private void start() {
        runsAhead = true;
        reading = CompletableFuture.runAsync(this::readAll, Threads.oneEach("sluice-reader"));
    }

    private void readAll() {
        try {
            for (RowBatch batch = rows.next(); batch != null; batch = rows.next()) {
                hand(new Rows(batch), batch.size(), batch.estimatedBytes());
            }
        } finally {
            buffer.put(new End(), 0, 0);
        }
    }

    private void onMalformed(ReadOptions.MalformedRecord record) {
        if (!runsAhead) {
            options.onMalformed().accept(record);
        } else {
            long length = record.fields().stream()
                    .filter(Objects::nonNull)
                    .mapToLong(String::length)
                    .sum();
            hand(new Malformed(record), 1, BYTES_OF_ERROR + length);
        }
    }

    private void hand(Event event, int records, long bytes) {
        if (!buffer.put(event, records, bytes)) {
            throw new CancellationException("No more rows are wanted.");
        }
    }

    private @Nullable RowBatch takeFrom(CompletableFuture<Void> ahead) {
        while (!ended) {
            cancellation.check();
            Event event = buffer.take();
            if (event instanceof Rows next) {
                return next.batch();
            } else if (event instanceof Malformed malformed) {
                options.onMalformed().accept(malformed.record());
            } else {
                ended = true;
            }
        }
        Threads.await(ahead);
        return null;
    }
}
