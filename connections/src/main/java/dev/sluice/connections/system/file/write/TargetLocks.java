package dev.sluice.connections.system.file.write;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.system.file.disk.FileState;
import dev.sluice.connections.system.file.disk.OwnNames;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One transaction's locks on its targets, against other threads and processes.
 *
 * <p>A lock is a hidden file beside the target, on which its holder has a lock of the system; one without is a dead
 * holder's, and is removed. The target itself will not do, since a process loses its lock on a file whenever it closes
 * that file, as any reader does. A transaction's lock files are links to one file, so thousands keep just that open.
 */
final class TargetLocks {

    private static final Logger LOG = LoggerFactory.getLogger(TargetLocks.class);

    private static final Duration LONGEST_PAUSE = Duration.ofMillis(20);

    /** How long a wait that could be a deadlock lasts at least. At random it lasts up to twice that, so one side wins. */
    private static final Duration PATIENCE = Duration.ofSeconds(3);

    private final Workspace workspace;
    private final Cancellation cancellation;
    private final Claims claims = new Claims(Claims.Purpose.LOCK);
    private final NavigableSet<Path> held = new TreeSet<>();
    private final List<Grip> grips = new ArrayList<>();
    private @Nullable Path lastGripped;

    /** The system's lock on a file. Closing either channel ends it. */
    private record Grip(FileChannel locked, FileChannel witness) implements Closeable {

        @Override
        public void close() throws IOException {
            try (locked) {
                witness.close();
            }
        }
    }

    TargetLocks(Workspace workspace, Cancellation cancellation) {
        this.workspace = workspace;
        this.cancellation = cancellation;
    }

    /** Waits for the lock. False if this transaction had it already. */
    boolean acquire(Path target) throws IOException {
        if (held.contains(target)) {
            return false;
        }
        // Waits for a path that sorts behind all that are held can form no circle.
        boolean mayDeadlock = held.higher(target) != null;
        long patience = ThreadLocalRandom.current().nextLong(PATIENCE.toNanos(), 2 * PATIENCE.toNanos());
        long begun = System.nanoTime();
        while (!tryAcquire(target)) {
            cancellation.check();
            long waited = System.nanoTime() - begun;
            if (mayDeadlock && waited > patience) {
                throw new UnavailableException(
                        target + " is locked by another write, which may be waiting for a file that this one holds.");
            }
            LockSupport.parkNanos(Math.min(waited, LONGEST_PAUSE.toNanos()));
        }
        return true;
    }

    /** Removes the lock that a dead holder left on the target, if there is one. */
    void tidy(Path target) throws IOException {
        Path lock = lockFile(target);
        if (!held.contains(target) && FileState.isTaken(lock) && claims.take(target)) {
            removeIfDead(lock);
        }
    }

    void release() {
        List<Closeable> steps = new ArrayList<>();
        held.forEach(target -> steps.add(() -> Files.deleteIfExists(lockFile(target))));
        steps.addAll(grips);
        for (Closeable step : steps) {
            try {
                step.close();
            } catch (IOException fault) {
                LOG.warn("A lock file stays until the next write to its target: {}", fault.toString());
            }
        }
        held.clear();
        grips.clear();
        claims.release();
    }

    private boolean tryAcquire(Path target) throws IOException {
        if (!claims.take(target)) {
            return false;
        }
        Path lock = lockFile(target);
        try {
            workspace.create(lock, this::create);
            held.add(target);
            return true;
        } catch (FileAlreadyExistsException taken) {
            if (!lock.toString().equals(taken.getFile())) {
                throw taken;
            }
            removeIfDead(lock);
            return false;
        }
    }

    private void create(Path lock) throws IOException {
        if (lastGripped != null && linked(lock, lastGripped)) {
            return;
        }
        // Until it is gripped, another process may take the new file for a dead holder's.
        grips.add(grip(lock, StandardOpenOption.CREATE_NEW)
                .orElseThrow(() -> new FileAlreadyExistsException(lock.toString())));
        lastGripped = lock;
    }

    private static boolean linked(Path lock, Path gripped) throws IOException {
        try {
            Files.createLink(lock, gripped);
            return true;
        } catch (FileAlreadyExistsException taken) {
            throw taken;
        } catch (FileSystemException | UnsupportedOperationException otherFileSystem) {
            return false;
        }
    }

    /** One thread at a time, since two lock files may be one file, and a grip on it is the whole process's. */
    private static synchronized void removeIfDead(Path lock) throws IOException {
        try (Grip grip = grip(lock, StandardOpenOption.WRITE).orElse(null)) {
            if (grip != null) {
                Files.delete(lock);
            }
        } catch (NoSuchFileException released) {
            // Its holder has just finished.
        }
    }

    /** Locks the file, unless another has it or it has lost its name meanwhile. */
    private static Optional<Grip> grip(Path lock, StandardOpenOption how) throws IOException {
        FileChannel locked = FileChannel.open(lock, how, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS);
        Optional<Grip> grip = Optional.empty();
        try {
            if (locked.tryLock() != null) {
                grip = witness(lock).map(witness -> new Grip(locked, witness));
            }
        } catch (OverlappingFileLockException heldHere) {
            // A transaction of this process has it under another path, as through a bind mount.
        } finally {
            if (grip.isEmpty()) {
                locked.close();
            }
        }
        return grip;
    }

    /** The JDK cannot tell which file a channel has, but it refuses a second lock just when the file is the same. */
    private static Optional<FileChannel> witness(Path lock) throws IOException {
        FileChannel again;
        try {
            again = FileChannel.open(lock, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS);
        } catch (NoSuchFileException removed) {
            return Optional.empty();
        }
        boolean same = false;
        try {
            again.tryLock();
        } catch (OverlappingFileLockException ours) {
            same = true;
        } finally {
            if (!same) {
                again.close();
            }
        }
        return same ? Optional.of(again) : Optional.empty();
    }

    private static Path lockFile(Path target) {
        return OwnNames.beside(target, "", ".lock");
    }
}
