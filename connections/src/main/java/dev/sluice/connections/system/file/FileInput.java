package dev.sluice.connections.system.file;

import dev.sluice.connections.bytes.BlockInput;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.store.ChangedException;
import dev.sluice.connections.system.file.disk.Faults;
import java.io.IOException;
import java.io.InputStream;

/** The bytes of a local file. A pinned one gives its last byte, and its end, only if it is still as it was. */
final class FileInput extends BlockInput {

    private static final int MOST_AT_ONCE = 1 << 20;

    private final LocalFile file;
    private final InputStream in;
    private final Cancellation cancellation;
    private long position;

    FileInput(LocalFile file, InputStream in, Cancellation cancellation) {
        this.file = file;
        this.in = in;
        this.cancellation = cancellation;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) {
        cancellation.check();
        try {
            int count = in.read(buffer, offset, Math.min(length, MOST_AT_ONCE));
            position += Math.max(count, 0);
            // A format that knows its length never asks for the end.
            if (file.isPinned() && (count < 0 || position >= file.size()) && file.hasChanged()) {
                throw new ChangedException(file.uri());
            }
            return count;
        } catch (IOException fault) {
            throw Faults.reading(file, fault);
        }
    }

    @Override
    public long skip(long count) {
        try {
            long skipped = in.skip(count);
            position += skipped;
            return skipped;
        } catch (IOException fault) {
            throw Faults.reading(file, fault);
        }
    }

    @Override
    public int available() {
        try {
            return in.available();
        } catch (IOException fault) {
            throw Faults.reading(file, fault);
        }
    }

    @Override
    public void close() {
        try {
            in.close();
        } catch (IOException fault) {
            throw Faults.reading(file, fault);
        }
    }
}
