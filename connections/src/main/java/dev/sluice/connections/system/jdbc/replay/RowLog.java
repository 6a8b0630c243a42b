package dev.sluice.connections.system.jdbc.replay;

import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.Place;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.system.memory.RowCodec;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the rows that a transaction has written: the first few in the heap, and the rest in a temporary file. Where the
 * system allows, that file has no name once it is open, so that not even a kill leaves it behind.
 */
final class RowLog implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(RowLog.class);

    private static final int BLOCK_BYTES = 1 << 20;
    private static final int HEAP_BYTES = 4 << 20;

    private long heapBytes;
    private @Nullable FileChannel file;

    /** Rows of one schema, which are {@code inHeap}, or else in the file. */
    private record Block(Schema schema, Optional<ByteBuffer> inHeap, long position, int length) {}

    /** The rows of one writer. */
    final class Track {
        private final RowCodec buffer = new RowCodec();
        private final List<Block> blocks = new ArrayList<>();
        private Schema schema = Schema.of();

        void add(RowBatch batch) {
            if (!batch.schema().equals(schema)) {
                flush();
                schema = batch.schema();
            }
            for (int row = 0; row < batch.size(); row++) {
                buffer.write(batch.row(row));
                if (buffer.size() >= BLOCK_BYTES) {
                    flush();
                }
            }
        }

        void flush() {
            if (buffer.size() > 0) {
                blocks.add(store(schema, ByteBuffer.wrap(buffer.drain())));
            }
        }

        /** Gives what was added before the last {@link #flush}. */
        void playTo(RowWriter writer) {
            for (Block block : blocks) {
                RowBatch.Builder batch = RowBatch.builder(block.schema(), "rows written before", Place.Unit.ROW);
                for (ByteBuffer bytes = load(block); bytes.hasRemaining(); ) {
                    batch.add(batch.size() + 1L, RowCodec.read(bytes));
                }
                writer.append(batch.build());
            }
        }
    }

    Track newTrack() {
        return new Track();
    }

    @Override
    public void close() {
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            LOG.debug("A temporary file did not close cleanly.", e);
        }
    }

    private Block store(Schema schema, ByteBuffer bytes) {
        int length = bytes.remaining();
        if (heapBytes + length <= HEAP_BYTES) {
            heapBytes += length;
            return new Block(schema, Optional.of(bytes), 0, length);
        }
        try {
            long position = file().size();
            while (bytes.hasRemaining()) {
                file().write(bytes, position + bytes.position());
            }
            return new Block(schema, Optional.empty(), position, length);
        } catch (IOException e) {
            throw unavailable(e);
        }
    }

    private ByteBuffer load(Block block) {
        if (block.inHeap().isPresent()) {
            return block.inHeap().get().duplicate();
        }
        ByteBuffer bytes = ByteBuffer.allocate(block.length());
        try {
            while (bytes.hasRemaining()) {
                if (file().read(bytes, block.position() + bytes.position()) < 0) {
                    throw new EOFException("The file was cut short");
                }
            }
        } catch (IOException e) {
            throw unavailable(e);
        }
        return bytes.flip();
    }

    private FileChannel file() throws IOException {
        if (file == null) {
            file = FileChannel.open(
                    Files.createTempFile("sluice-rows-", ""),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        }
        return file;
    }

    private static UnavailableException unavailable(IOException failure) {
        return new UnavailableException(
                "A transaction's rows cannot be kept in " + System.getProperty("java.io.tmpdir") + ": "
                        + failure.getMessage() + ". See that this folder may be written and that its disk has room.",
                failure);
    }
}
