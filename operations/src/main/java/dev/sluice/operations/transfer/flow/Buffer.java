package dev.sluice.operations.transfer.flow;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CancellationException;

/**
 * A queue from one thread to one other, bounded in records and in bytes. An entry that is larger than the bounds
 * passes alone.
 *
 * @param <T> its entries
 */
final class Buffer<T> {
    private static final long MOST_BYTES = 4L << 20;

    private final long mostRecords;
    private final Deque<Entry<T>> entries = new ArrayDeque<>();
    private long records;
    private long bytes;
    private boolean closed;

    private record Entry<T>(T value, int records, long bytes) {}

    Buffer(long mostRecords) {
        this.mostRecords = mostRecords;
    }

    /** Waits for room. Returns false, and drops the value, once the buffer is closed. */
    synchronized boolean put(T value, int itsRecords, long itsBytes) {
        while (!closed && !entries.isEmpty() && (records + itsRecords > mostRecords || bytes + itsBytes > MOST_BYTES)) {
            await();
        }
        if (!closed) {
            entries.add(new Entry<>(value, itsRecords, itsBytes));
            records += itsRecords;
            bytes += itsBytes;
            notifyAll();
        }
        return !closed;
    }

    synchronized T take() {
        while (entries.isEmpty()) {
            await();
        }
        Entry<T> entry = entries.remove();
        records -= entry.records();
        bytes -= entry.bytes();
        notifyAll();
        return entry.value();
    }

    synchronized long records() {
        return records;
    }

    /** Says that nothing more will be taken. */
    synchronized void close() {
        closed = true;
        entries.clear();
        notifyAll();
    }

    @SuppressWarnings("WaitNotInLoop") // Each caller loops.
    private void await() {
        try {
            wait();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The transfer was interrupted.");
        }
    }
}
