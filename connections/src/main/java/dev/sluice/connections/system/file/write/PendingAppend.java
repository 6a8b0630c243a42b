package dev.sluice.connections.system.file.write;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.sluice.connections.system.file.disk.FileState;
import dev.sluice.connections.system.file.disk.OwnNames;
import dev.sluice.connections.system.file.disk.Sync;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Bytes that are committed to the end of a file, and may not all be there yet. They lie under one fixed hidden name
 * beside the target, followed by a trailer that says where they go. Whoever holds the target's lock completes them
 * before anything else, so the next writer mends a crash, with or without a journal.
 */
record PendingAppend(Path target) {

    private static final Logger LOG = LoggerFactory.getLogger(PendingAppend.class);

    private static final int TRAILER_BYTES = 2 * Long.BYTES;
    private static final int CHUNK_BYTES = 64 * 1024;

    /** The pending bytes from {@code from} on belong at {@code at} in the target. */
    private record Trailer(long from, long at) {

        static Trailer read(FileChannel file, long size) throws IOException {
            ByteBuffer bytes = readAt(file, size, TRAILER_BYTES);
            return new Trailer(bytes.getLong(), bytes.getLong());
        }

        void write(FileChannel file, long size) throws IOException {
            ByteBuffer bytes =
                    ByteBuffer.allocate(TRAILER_BYTES).putLong(from).putLong(at).flip();
            while (bytes.hasRemaining()) {
                file.write(bytes, size + bytes.position());
            }
        }
    }

    /** Notes the target's length in the draft. False if the draft said so already, and so needs no new sync. */
    static boolean aim(Draft draft, long targetLength) throws IOException {
        Trailer trailer = new Trailer(0, targetLength);
        try (FileChannel file = FileChannel.open(draft.file(), READ, WRITE)) {
            if (file.size() == draft.size() + TRAILER_BYTES
                    && Trailer.read(file, draft.size()).equals(trailer)) {
                return false;
            }
            trailer.write(file, draft.size());
            return true;
        }
    }

    /** Makes the draft plain content again. False if it was. */
    static boolean unaim(Draft draft) throws IOException {
        if (Files.size(draft.file()) == draft.size()) {
            return false;
        }
        try (FileChannel file = FileChannel.open(draft.file(), WRITE)) {
            file.truncate(draft.size());
            return true;
        }
    }

    /** Takes the target's lock, and completes a crashed writer's append if there is one. */
    void awaitTurn(TargetLocks locks) throws IOException {
        if (locks.acquire(target) && FileState.isTaken(file())) {
            copy();
            Sync.all(List.of(target));
            Sync.foldersOf(List.of(target));
            remove();
            Sync.foldersOf(List.of(target));
        }
    }

    /** The commit point: from here on the append happens, whatever becomes of this process. */
    void commit(Draft aimed) throws IOException {
        Files.move(aimed.file(), file(), StandardCopyOption.ATOMIC_MOVE);
    }

    /** Adds what the target does not have yet. If that fails, it is taken back, so that no torn row stays. */
    void copy() throws IOException {
        try (FileChannel pending = FileChannel.open(file(), READ, WRITE);
                FileChannel out =
                        FileChannel.open(target, StandardOpenOption.CREATE, APPEND, LinkOption.NOFOLLOW_LINKS)) {
            long size = pending.size() - TRAILER_BYTES;
            long position = resume(pending, size, out.size());
            while (position < size) {
                position += out.write(readAt(pending, position, Math.min(CHUNK_BYTES, size - position)));
            }
        } catch (IOException fault) {
            try {
                takeBack();
            } catch (IOException also) {
                fault.addSuppressed(also);
            }
            throw fault;
        }
    }

    /** Cuts the target back to where this append began, unless someone else's bytes follow. Tells whether it is out. */
    boolean takeBack() throws IOException {
        try (FileChannel pending = FileChannel.open(file());
                FileChannel out = FileChannel.open(target, WRITE, LinkOption.NOFOLLOW_LINKS)) {
            long size = pending.size() - TRAILER_BYTES;
            Trailer trailer = Trailer.read(pending, size);
            long copied = copied(pending, size, trailer).bytes();
            if (trailer.at() + copied != out.size()) {
                return copied == 0;
            }
            out.truncate(trailer.at()).force(true);
            return true;
        }
    }

    void remove() throws IOException {
        Files.delete(file());
    }

    Path file() {
        return OwnNames.beside(target, "", ".append");
    }

    /** Where in the pending bytes the copy goes on. */
    private long resume(FileChannel pending, long size, long targetLength) throws IOException {
        Trailer trailer = Trailer.read(pending, size);
        Copied copied = copied(pending, size, trailer);
        long next = trailer.from() + copied.bytes();
        if (next == size || trailer.at() + copied.bytes() == targetLength) {
            return next;
        }
        LOG.warn("{} was changed by something else during an append. The rows that it lacks go to its end.", target);
        Trailer moved = new Trailer(trailer.from() + copied.wholeLines(), targetLength);
        moved.write(pending, size);
        pending.force(true);
        return moved.from();
    }

    /**
     * How much of the pending bytes the target has in their place.
     *
     * @param wholeLines those of the bytes that come before a line end, or are one
     */
    private record Copied(long bytes, long wholeLines) {}

    private Copied copied(FileChannel pending, long size, Trailer trailer) throws IOException {
        long comparable = Math.min(size - trailer.from(), Files.size(target) - trailer.at());
        long same = 0;
        long wholeLines = 0;
        if (comparable <= 0) {
            return new Copied(0, 0);
        }
        try (FileChannel in = FileChannel.open(target)) {
            while (same < comparable) {
                long length = Math.min(CHUNK_BYTES, comparable - same);
                ByteBuffer ours = readAt(pending, trailer.from() + same, length);
                ByteBuffer theirs = readAt(in, trailer.at() + same, length);
                while (ours.hasRemaining()) {
                    byte next = ours.get();
                    if (next != theirs.get()) {
                        return new Copied(same, wholeLines);
                    }
                    same++;
                    wholeLines = next == '\n' ? same : wholeLines;
                }
            }
        }
        return new Copied(same, wholeLines);
    }

    private static ByteBuffer readAt(FileChannel file, long position, long length) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate((int) length);
        while (bytes.hasRemaining()) {
            if (file.read(bytes, position + bytes.position()) < 0) {
                throw new EOFException("A file was cut short while it was being read");
            }
        }
        return bytes.flip();
    }
}
