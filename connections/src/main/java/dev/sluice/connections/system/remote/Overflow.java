package dev.sluice.connections.system.remote;

import dev.sluice.connections.system.file.disk.Faults;
import dev.sluice.connections.system.memory.SpillFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** A private file of the local disk, made when it is first needed, for the bytes of drafts that wait for their upload. */
final class Overflow {
    private @Nullable Path path;
    private @Nullable SpillFile file;

    Chain newChain() {
        return new Chain();
    }

    void close() {
        try {
            if (path != null) {
                Files.deleteIfExists(path);
            }
        } catch (IOException fault) {
            LoggerFactory.getLogger(Overflow.class).warn("{} could not be removed: {}", path, fault.toString());
        }
    }

    private SpillFile file() throws IOException {
        if (file == null) {
            path = Files.createTempFile("sluice-", ".uploads");
            file = new SpillFile(path);
        }
        return file;
    }

    /** The bytes of one draft. */
    final class Chain {
        private long first = SpillFile.NONE;
        private long last = SpillFile.NONE;

        void add(byte[] bytes) {
            try {
                last = file().append(last, bytes);
                first = first == SpillFile.NONE ? last : first;
            } catch (IOException fault) {
                throw Faults.writing("The temporary file of an upload", fault);
            }
        }

        void forEach(Consumer<byte[]> action) {
            try {
                long place = first;
                while (place != SpillFile.NONE) {
                    SpillFile.Block block = file().read(place);
                    action.accept(block.bytes().array());
                    place = block.next();
                }
            } catch (IOException fault) {
                throw Faults.reading("The temporary file of an upload", fault);
            }
        }
    }
}
