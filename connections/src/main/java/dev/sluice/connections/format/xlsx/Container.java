package dev.sluice.connections.format.xlsx;

import dev.sluice.connections.bytes.BlockInput;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.format.Format;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** The ZIP archive that a workbook is. Its index is at its end, so it is read from a copy on the local disk. */
final class Container implements AutoCloseable {
    private static final String ZIP = "504b";
    private static final String OLD_OFFICE = "d0cf11e0";

    private final Format.Source source;
    private final ZipFile zip;
    private final long size;
    private final Map<String, ZipArchiveEntry> entries = new LinkedHashMap<>();

    private Container(Format.Source source, FileChannel copy) throws IOException {
        this.source = source;
        this.size = copy.size();
        try {
            this.zip = ZipFile.builder().setSeekableByteChannel(copy).get();
        } catch (IOException noIndex) {
            throw damaged(source, "it was cut short, or is not a whole ZIP archive");
        }
        zip.getEntries().asIterator().forEachRemaining(entry -> entries.put(keyOf(entry.getName()), entry));
    }

    /** Empty for a file of no bytes. */
    static Optional<Container> open(Format.Source source) {
        FileChannel copy = null;
        try (InputStream in = source.bytes().open()) {
            byte[] start = in.readNBytes(4);
            if (start.length == 0) {
                return Optional.empty();
            }
            checkSignature(source.name(), HexFormat.of().formatHex(start));
            copy = ScratchFile.open();
            OutputStream out = Channels.newOutputStream(copy);
            out.write(start);
            in.transferTo(out);
            return Optional.of(new Container(source, copy));
        } catch (IOException failure) {
            ScratchFile.discard(copy);
            throw ScratchFile.failed(source.name(), failure);
        } catch (RuntimeException failure) {
            ScratchFile.discard(copy);
            throw failure;
        }
    }

    static DataException damaged(Format.Source source, String cause) {
        return new DataException(source.name() + " is not a sound XLSX workbook: " + cause
                + ". Get a whole copy of it, or save it again as XLSX.");
    }

    boolean has(String path) {
        return entries.containsKey(keyOf(path));
    }

    static boolean isSame(String path, String other) {
        return keyOf(path).equals(keyOf(other));
    }

    /** Of all entries, as the archive spells them. */
    List<String> paths() {
        return entries.values().stream().map(ZipArchiveEntry::getName).toList();
    }

    /** A path as the archive spells it. */
    String spelling(String path) {
        return entry(path).getName();
    }

    InputStream bytes(String path) {
        return new Verified(entry(path));
    }

    Part part(String path) {
        return new Part(new Format.Source(source.name(), () -> bytes(path), Arguments.none(), source.limits()), path);
    }

    private ZipArchiveEntry entry(String path) {
        ZipArchiveEntry entry = entries.get(keyOf(path));
        if (entry == null) {
            throw damaged(source, "it lacks " + path);
        }
        source.limits().checkExpansion(source.name(), Math.min(entry.getCompressedSize(), size), entry.getSize());
        return entry;
    }

    @Override
    public void close() {
        ScratchFile.discard(zip);
    }

    private static String keyOf(String path) {
        return path.replace('\\', '/').replaceFirst("^/", "").toLowerCase(Locale.ROOT);
    }

    private static void checkSignature(String name, String start) {
        if (start.equals(OLD_OFFICE)) {
            throw new DataException(name
                    + " is an old XLS workbook, or is encrypted with a password. Save it as XLSX, with no password.");
        } else if (!start.startsWith(ZIP)) {
            throw new DataException(
                    name
                            + " is not an XLSX workbook. If it is CSV or other text, give it that extension, or set media-type.");
        }
    }

    /** An entry's bytes, which must have the size and the checksum that the index gives. */
    private final class Verified extends BlockInput {
        private final ZipArchiveEntry entry;
        private final CheckedInputStream in;
        private long count;

        Verified(ZipArchiveEntry entry) {
            this.entry = entry;
            try {
                this.in = new CheckedInputStream(zip.getInputStream(entry), new CRC32());
            } catch (IOException failure) {
                throw broken();
            }
        }

        @Override
        public int read(byte[] buffer, int offset, int length) {
            try {
                int more = in.read(buffer, offset, length);
                count += Math.max(more, 0);
                if (count > entry.getSize() || (more < 0 && in.getChecksum().getValue() != entry.getCrc())) {
                    throw broken();
                }
                return more;
            } catch (IOException failure) {
                throw broken();
            }
        }

        @Override
        public void close() throws IOException {
            in.close();
        }

        private DataException broken() {
            return damaged(source, entry.getName() + " in it is damaged");
        }
    }
}
