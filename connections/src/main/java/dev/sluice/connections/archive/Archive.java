package dev.sluice.connections.archive;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.format.Limits;
import dev.sluice.connections.store.ByteContent;
import dev.sluice.connections.store.ChangedException;
import dev.sluice.connections.store.Scratch;
import dev.sluice.connections.system.file.disk.Faults;
import dev.sluice.connections.system.file.disk.OnDisk;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;

/**
 * A zip, a tar or a gzipped tar, told apart by its content.
 *
 * @param scratch gets a copy of a zip that is not on this machine's disk, since a zip is read from its end
 */
public record Archive(String name, ByteContent content, Limits limits, Scratch scratch, Cancellation cancellation) {
    /** Hears of each entry, and may read it before it returns. */
    @FunctionalInterface
    public interface Visitor {
        void visit(Entry entry, Bytes bytes) throws IOException;
    }

    /** What an entry holds. A fault in it is a {@link DataException}. */
    @FunctionalInterface
    public interface Bytes {
        /** Returns how many bytes there were. */
        long copyTo(OutputStream out) throws IOException;
    }

    /**
     * Visits the entries in the archive's order, less folders and what macOS adds. A fault may show only after the last
     * of them, so keep nothing until this returns.
     */
    public void forEach(Visitor visitor) {
        Walk walk = new Walk(this, visitor);
        try (InputStream in = new BufferedInputStream(content.open(cancellation), 65_536)) {
            byte[] start = TarEntries.peek(in);
            if (GzipCompressorInputStream.matches(start, start.length)) {
                TarEntries.readGzipped(in, walk);
            } else if (TarEntries.isHeader(start)) {
                TarEntries.read(in, walk);
            } else if (isZip(start)) {
                ZipEntries.read(onDisk(in), walk);
            } else {
                throw new DataException(name + (start.length == 0 ? " is empty, and so" : "")
                        + " is not a zip, tar or tar.gz archive. Get a whole copy of it, or select only archives.");
            }
        } catch (IOException failure) {
            throw Faults.unavailable(name + " cannot be unpacked", failure);
        }
        if (content.hasChanged()) {
            throw new ChangedException(content.uri());
        }
    }

    /** A zip may have a program before its first entry, and then only its name tells. */
    private boolean isZip(byte[] start) {
        boolean signed = start.length >= 4 && start[0] == 'P' && start[1] == 'K' && start[2] < ' ' && start[3] < '1';
        return signed || (start.length > 0 && name.toLowerCase(Locale.ROOT).endsWith(".zip"));
    }

    private Path onDisk(InputStream in) throws IOException {
        if (content instanceof OnDisk file) {
            return file.location();
        }
        Path copy = scratch.newFolder().resolve("archive");
        Files.copy(in, copy);
        return copy;
    }
}
