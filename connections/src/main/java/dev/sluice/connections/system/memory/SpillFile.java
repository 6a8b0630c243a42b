package dev.sluice.connections.system.memory;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;

/**
 * One file of blocks, in which each block points to the next of its chain. However many chains there are and however
 * long they get, only their ends need remembering. The file is open only while a block is read or written.
 */
public final class SpillFile {

    /** The place of no block. */
    public static final long NONE = -1;

    private static final int HEADER_BYTES = Long.BYTES + Integer.BYTES;

    private final Path file;
    private long end;

    /** A block's bytes, and the place of the block that follows it. */
    public record Block(ByteBuffer bytes, long next) {}

    public SpillFile(Path file) {
        this.file = file;
    }

    /** Adds a block behind the one at {@code previous}, and gives its place. */
    public long append(long previous, byte[] bytes) throws IOException {
        long place = end;
        try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
            out.seek(place);
            out.write(ByteBuffer.allocate(HEADER_BYTES)
                    .putLong(NONE)
                    .putInt(bytes.length)
                    .array());
            out.write(bytes);
            if (previous != NONE) {
                out.seek(previous);
                out.write(ByteBuffer.allocate(Long.BYTES).putLong(place).array());
            }
        }
        end += HEADER_BYTES + bytes.length;
        return place;
    }

    public Block read(long place) throws IOException {
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            byte[] header = new byte[HEADER_BYTES];
            in.seek(place);
            in.readFully(header);
            byte[] bytes = new byte[ByteBuffer.wrap(header).getInt(Long.BYTES)];
            in.readFully(bytes);
            return new Block(ByteBuffer.wrap(bytes), ByteBuffer.wrap(header).getLong());
        }
    }
}
