package dev.sluice.connections.system.s3;

import dev.sluice.connections.bytes.BlockInput;
import dev.sluice.connections.failure.Cancellation;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;

/**
 * The part that is being gathered. It waits in a temporary file with no name, since a request needs its length and digest
 * first and may be repeated, and the heap must not grow with the part.
 */
final class PartBuffer implements AutoCloseable {
    private final MessageDigest md5;
    private final FileChannel file;
    private final OutputStream out;
    private long size;

    /** A whole part. Its bytes can be read any number of times, until the next part is begun. */
    record Part(long size, String md5, Supplier<InputStream> bytes) {}

    PartBuffer() throws IOException {
        try {
            md5 = MessageDigest.getInstance("MD5");
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
        file = FileChannel.open(
                Files.createTempFile("sluice-", ".part"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        out = new BufferedOutputStream(new DigestOutputStream(Channels.newOutputStream(file), md5), 65_536);
    }

    long size() {
        return size;
    }

    void write(byte[] bytes, int offset, int length) throws IOException {
        out.write(bytes, offset, length);
        size += length;
    }

    /** Ends the part. What is written next begins another. */
    Part take(Cancellation cancellation) throws IOException {
        out.flush();
        file.position(0);
        long length = size;
        size = 0;
        return new Part(
                length,
                Base64.getEncoder().encodeToString(md5.digest()),
                () -> new BufferedInputStream(new Playback(length, cancellation), 65_536));
    }

    @Override
    public void close() {
        try {
            file.close();
        } catch (IOException failure) {
            LoggerFactory.getLogger(PartBuffer.class).debug("A temporary file did not close", failure);
        }
    }

    private final class Playback extends BlockInput {
        private final long end;
        private final Cancellation cancellation;
        private long position;

        Playback(long end, Cancellation cancellation) {
            this.end = end;
            this.cancellation = cancellation;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            cancellation.check();
            if (position == end) {
                return -1;
            }
            int count = file.read(ByteBuffer.wrap(buffer, offset, (int) Math.min(length, end - position)), position);
            position += count;
            return count;
        }
    }
}
