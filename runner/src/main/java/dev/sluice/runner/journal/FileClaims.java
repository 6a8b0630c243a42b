package dev.sluice.runner.journal;

import dev.sluice.connections.failure.UnavailableException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Claims as locks on the files of one folder. */
public final class FileClaims {
    /**
     * The operating system gives a lock to a process, and takes it back when the process closes any handle to the
     * file. So a file that this process has locked must not even be opened again, by any journal in it.
     */
    private static final Set<Path> HELD_BY_THIS_PROCESS = ConcurrentHashMap.newKeySet();

    private final Path folder;

    public FileClaims(Path folder) {
        this.folder = folder;
    }

    public Optional<Journal.Claim> claim(String name) {
        try {
            Path file = Files.createDirectories(folder).toRealPath().resolve(name);
            return HELD_BY_THIS_PROCESS.add(file) ? lock(file) : Optional.empty();
        } catch (IOException unwritable) {
            throw new UnavailableException(
                    "Cannot lock a file in " + folder + " (" + unwritable + "). Let this user write to data-home.",
                    unwritable);
        }
    }

    private static Optional<Journal.Claim> lock(Path file) throws IOException {
        FileChannel channel = null;
        boolean locked = false;
        try {
            channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            locked = channel.tryLock() != null;
            return locked ? Optional.of(new Held(file, channel)) : Optional.empty();
        } finally {
            if (!locked) {
                release(file, channel);
            }
        }
    }

    private static void release(Path file, @Nullable FileChannel channel) {
        try {
            if (channel != null) {
                channel.close();
            }
        } catch (IOException failure) {
            LoggerFactory.getLogger(FileClaims.class).debug("Could not close {}", file, failure);
        } finally {
            HELD_BY_THIS_PROCESS.remove(file);
        }
    }

    private record Held(Path file, FileChannel channel) implements Journal.Claim {
        @Override
        public void close() {
            if (channel.isOpen()) {
                release(file, channel);
            }
        }
    }
}
