package dev.sluice.connections.archive;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.SluiceException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Instant;
import java.util.Objects;
import java.util.concurrent.CancellationException;

/** One pass over an archive. It holds the pass to the limits, and tells the archive's faults from the visitor's. */
final class Walk {
    private final Archive archive;
    private final Archive.Visitor visitor;
    private final byte[] buffer = new byte[65_536];
    private long packed = -1;
    private long unpacked;
    private long entries;

    /** A call into the archive's bytes. */
    interface Decoding<T> {
        T run() throws IOException;
    }

    Walk(Archive archive, Archive.Visitor visitor) {
        this.archive = archive;
        this.visitor = visitor;
    }

    String name() {
        return archive.name();
    }

    void checkEntries(long count) {
        archive.limits().checkEntries(name(), count);
    }

    void checkExpansion(long bytes) {
        if (packed < 0) {
            packed = archive.content().size();
        }
        archive.cancellation().check();
        archive.limits().checkExpansion(name(), packed, bytes);
    }

    void visit(String path, Entry.Type type, Instant updateTime, Archive.Bytes bytes) throws IOException {
        archive.cancellation().check();
        checkEntries(++entries);
        Entry entry = Entry.named(name(), path, type, updateTime);
        if (entry.type() != Entry.Type.FOLDER && !entry.path().isEmpty() && !entry.isLitter()) {
            visitor.visit(entry, bytes);
        }
    }

    /** Counts the bytes that really come, whatever size the archive claims. */
    long copy(InputStream entry, OutputStream out) throws IOException {
        long before = unpacked;
        for (int count = read(entry); count >= 0; count = read(entry)) {
            unpacked += count;
            checkExpansion(unpacked);
            out.write(buffer, 0, count);
        }
        return unpacked - before;
    }

    /** The library answers some damage with unchecked exceptions. */
    <T> T decode(Decoding<T> decoding) {
        try {
            return decoding.run();
        } catch (SluiceException | CancellationException known) {
            throw known;
        } catch (IOException | RuntimeException failure) {
            String reason = Objects.requireNonNullElse(failure.getMessage(), "its data does not expand");
            throw failure instanceof EOFException || reason.startsWith("Truncated") ? cutShort() : damaged(reason);
        }
    }

    DataException cutShort() {
        return new DataException(name() + " is cut short: it stops before its end. Get a whole copy of it.");
    }

    DataException damaged(String reason) {
        return new DataException(name() + " is corrupt (" + reason + "). Get a sound copy of it.");
    }

    private int read(InputStream entry) {
        return decode(() -> entry.read(buffer));
    }
}
