package dev.sluice.connections.system.http;

import dev.sluice.connections.bytes.BlockInput;
import dev.sluice.connections.failure.UnavailableException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Holds the bodies that wait to be sent, in one temporary file that has no name and so outlasts no crash. */
final class Outbox implements AutoCloseable {
    private @Nullable FileChannel file;
    private long end;

    /** A run of one body's bytes. */
    private record Extent(long start, long end) {}

    /** One body. Any number may be written at a time. */
    final class Draft extends OutputStream {
        private final List<Extent> extents = new ArrayList<>();

        @Override
        public void write(int value) {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            Extent added = append(ByteBuffer.wrap(bytes, offset, length));
            int last = extents.size() - 1;
            if (last >= 0 && extents.get(last).end() == added.start()) {
                extents.set(last, new Extent(extents.get(last).start(), added.end()));
            } else if (length > 0) {
                extents.add(added);
            }
        }

        Request.Body body() {
            long length = extents.stream()
                    .mapToLong(extent -> extent.end() - extent.start())
                    .sum();
            return new Request.Body(length, () -> new Playback(extents.iterator()));
        }
    }

    Draft newDraft() {
        return new Draft();
    }

    @Override
    public synchronized void close() {
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException failure) {
            LoggerFactory.getLogger(Outbox.class).debug("A temporary file did not close", failure);
        }
    }

    private synchronized Extent append(ByteBuffer bytes) {
        long start = end;
        try {
            while (bytes.hasRemaining()) {
                end += file().write(bytes, end);
            }
            return new Extent(start, end);
        } catch (IOException failure) {
            throw new UnavailableException(
                    "A request's body cannot be kept in the temporary folder: " + failure.getMessage()
                            + ". See that its disk has room.",
                    failure);
        }
    }

    private synchronized FileChannel file() throws IOException {
        if (file == null) {
            file = FileChannel.open(
                    Files.createTempFile("sluice-", ".body"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        }
        return file;
    }

    private final class Playback extends BlockInput {
        private final Iterator<Extent> extents;
        private long position;
        private long limit;

        Playback(Iterator<Extent> extents) {
            this.extents = extents;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            if (position == limit) {
                if (!extents.hasNext()) {
                    return -1;
                }
                Extent extent = extents.next();
                position = extent.start();
                limit = extent.end();
            }
            int count =
                    file().read(ByteBuffer.wrap(buffer, offset, (int) Math.min(length, limit - position)), position);
            position += count;
            return count;
        }
    }
}
