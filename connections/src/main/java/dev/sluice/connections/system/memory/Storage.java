package dev.sluice.connections.system.memory;

import dev.sluice.connections.failure.UnavailableException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Where the rows of one connection lie: in the heap up to a small total, and beyond that in a private folder. */
final class Storage {

    /** Small, since each of the thousands of deliveries in a window has a connection of its own. */
    private static final int HEAP_BYTES = 64 * 1024;

    private static final int BLOCK_BYTES = 64 * 1024;

    /** What all the tapes that are being written may buffer together. */
    private static final int BUFFERED_BYTES = 4 * 1024 * 1024;

    private static final Logger LOG = LoggerFactory.getLogger(Storage.class);

    private final Path scratchFolder;
    private final Set<Tape> buffering = new LinkedHashSet<>();
    private long bufferedBytes;
    private long heapBytes;
    private @Nullable Path folder;
    private @Nullable SpillFile spillFile;
    private boolean closed;

    Storage(Path scratchFolder) {
        this.scratchFolder = scratchFolder;
    }

    Tape newTape() {
        return new Tape();
    }

    synchronized Path newFolder() {
        try {
            return Files.createTempDirectory(folder(), "folder-");
        } catch (IOException failure) {
            throw unavailable(failure);
        }
    }

    synchronized void close() {
        closed = true;
        buffering.clear();
        if (folder == null) {
            return;
        }
        try (Stream<Path> tree = Files.walk(folder)) {
            for (Path each : tree.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(each);
            }
        } catch (IOException | UncheckedIOException failure) {
            LOG.warn("The scratch folder {} could not be removed: {}", folder, failure.toString());
        }
        folder = null;
    }

    private Path folder() throws IOException {
        if (closed) {
            throw new IllegalStateException("This memory connection is closed");
        }
        if (folder == null) {
            folder = Files.createTempDirectory(Files.createDirectories(scratchFolder), "memory-");
        }
        return folder;
    }

    private synchronized SpillFile spillFile() throws IOException {
        Path home = folder();
        if (spillFile == null) {
            spillFile = new SpillFile(home.resolve("rows"));
        }
        return spillFile;
    }

    private UnavailableException unavailable(IOException failure) {
        return new UnavailableException(
                "Intermediate results cannot be kept in " + scratchFolder + ": " + failure.getMessage()
                        + ". See that this folder may be written and that its disk has room.",
                failure);
    }

    /** Rows that are written once, in order, and then read as often as needed. */
    final class Tape {

        private final RowCodec buffer = new RowCodec();
        private byte[] inHeap = new byte[0];
        private long firstBlock = SpillFile.NONE;
        private long lastBlock = SpillFile.NONE;
        private long count;
        private boolean finished;
        private @Nullable UnavailableException loss;

        void add(@Nullable Object[] row) {
            synchronized (Storage.this) {
                if (finished) {
                    throw new IllegalStateException("These rows are finished");
                }
                int before = buffer.size();
                if (before == 0) {
                    buffering.add(this);
                }
                buffer.write(row);
                count++;
                bufferedBytes += buffer.size() - before;
                if (buffer.size() >= BLOCK_BYTES) {
                    spill(drain());
                } else if (bufferedBytes > BUFFERED_BYTES) {
                    List.copyOf(buffering).forEach(tape -> tape.spill(tape.drain()));
                }
            }
        }

        void finish() {
            synchronized (Storage.this) {
                if (loss != null) {
                    throw loss;
                }
                if (finished) {
                    return;
                }
                byte[] rest = drain();
                if (firstBlock == SpillFile.NONE && heapBytes + rest.length <= HEAP_BYTES) {
                    inHeap = rest;
                    heapBytes += rest.length;
                } else if (rest.length > 0) {
                    spill(rest);
                }
                finished = true;
            }
        }

        /** Frees what is buffered, if the tape was never finished. */
        void close() {
            synchronized (Storage.this) {
                if (buffer.size() > 0) {
                    drain();
                }
            }
        }

        long count() {
            synchronized (Storage.this) {
                return count;
            }
        }

        Iterator<@Nullable Object[]> rows() {
            synchronized (Storage.this) {
                if (!finished) {
                    throw new IllegalStateException("These rows are not finished yet");
                }
                return new Playback(new SpillFile.Block(ByteBuffer.wrap(inHeap), firstBlock));
            }
        }

        private byte[] drain() {
            buffering.remove(this);
            bufferedBytes -= buffer.size();
            return buffer.drain();
        }

        private void spill(byte[] bytes) {
            try {
                lastBlock = spillFile().append(lastBlock, bytes);
                if (firstBlock == SpillFile.NONE) {
                    firstBlock = lastBlock;
                }
            } catch (IOException failure) {
                // It may be another tape's writer that hears of this now.
                loss = unavailable(failure);
                throw loss;
            }
        }
    }

    private final class Playback implements Iterator<@Nullable Object[]> {

        private SpillFile.Block block;

        Playback(SpillFile.Block first) {
            this.block = first;
        }

        @Override
        public boolean hasNext() {
            return block.bytes().hasRemaining() || block.next() != SpillFile.NONE;
        }

        @Override
        public @Nullable Object[] next() {
            try {
                if (!block.bytes().hasRemaining()) {
                    block = spillFile().read(block.next());
                }
            } catch (IOException failure) {
                throw unavailable(failure);
            }
            return RowCodec.read(block.bytes());
        }
    }
}
