package dev.sluice.connections.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.data.Values;
import dev.sluice.connections.failure.DataException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.UnixStat;
import org.apache.commons.compress.archivers.zip.X000A_NTFS;
import org.apache.commons.compress.archivers.zip.X5455_ExtendedTimestamp;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;

/** Reads a zip by its central directory, which alone says what is in it. */
final class ZipEntries {
    private static final Charset OLD_CODE_PAGE = Charset.forName("IBM437");
    private static final Set<ZipMethod> METHODS =
            Set.of(ZipMethod.STORED, ZipMethod.DEFLATED, ZipMethod.ENHANCED_DEFLATED, ZipMethod.BZIP2);

    private ZipEntries() {}

    static void read(Path file, Walk walk) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            // The library holds the whole directory in memory, so its length is checked first.
            walk.checkEntries(
                    ZipEnd.entryCount(channel)
                            .orElseThrow(
                                    () -> new DataException(
                                            walk.name()
                                                    + " is cut short, or is no zip archive: it does not end in a directory. Get a whole copy of it.")));
            try (ZipFile zip = walk.decode(() -> ZipFile.builder()
                    .setSeekableByteChannel(channel)
                    .setCharset(OLD_CODE_PAGE)
                    .get())) {
                for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                    walk.visit(nameOf(entry), typeOf(entry), timeOf(entry), out -> copy(zip, entry, out, walk));
                }
            }
        }
    }

    private static long copy(ZipFile zip, ZipArchiveEntry entry, OutputStream out, Walk walk) throws IOException {
        String name = Values.quoted(nameOf(entry));
        if (entry.getGeneralPurposeBit().usesEncryption()) {
            throw new DataException(
                    walk.name() + " is encrypted: its entry " + name + " needs a password. Get a copy that has none.");
        }
        if (METHODS.stream().noneMatch(method -> method.getCode() == entry.getMethod())) {
            throw new DataException(walk.name() + " has the entry " + name + " in compression method "
                    + entry.getMethod() + ", which cannot be read. Pack it again with deflate.");
        }
        try (CheckedInputStream in =
                new CheckedInputStream(walk.decode(() -> zip.getInputStream(entry)), new CRC32())) {
            long size = walk.copy(in, out);
            if (size != entry.getSize() || in.getChecksum().getValue() != entry.getCrc()) {
                throw walk.damaged("the entry " + name + " fails its checksum");
            }
            return size;
        }
    }

    /** Many programs write UTF-8 without saying so, and a name in the old code page is hardly ever valid as that. */
    private static String nameOf(ZipArchiveEntry entry) {
        if (entry.getNameSource() != ZipArchiveEntry.NameSource.NAME) {
            return entry.getName();
        }
        try {
            return UTF_8.newDecoder()
                    .decode(ByteBuffer.wrap(entry.getRawName()))
                    .toString();
        } catch (CharacterCodingException notUtf8) {
            return entry.getName();
        }
    }

    /** What was piped into {@code zip} has the mode of a pipe, and is a file all the same. */
    private static Entry.Type typeOf(ZipArchiveEntry entry) {
        int type = entry.getUnixMode() & UnixStat.FILE_TYPE_FLAG;
        if (type == UnixStat.LINK_FLAG) {
            return Entry.Type.LINK;
        } else if (entry.isDirectory()) {
            return Entry.Type.FOLDER;
        }
        return type == 0 || type == UnixStat.FILE_FLAG || entry.getSize() > 0 ? Entry.Type.FILE : Entry.Type.SPECIAL;
    }

    /** The basic time has no zone. The library reads it in this machine's, which is undone here in favour of UTC. */
    private static Instant timeOf(ZipArchiveEntry entry) {
        Instant read = Instant.ofEpochMilli(entry.getTime());
        boolean zoned = entry.getExtraField(X5455_ExtendedTimestamp.HEADER_ID) != null
                || entry.getExtraField(X000A_NTFS.HEADER_ID) != null;
        return zoned
                ? read
                : LocalDateTime.ofInstant(read, ZoneId.systemDefault()).toInstant(ZoneOffset.UTC);
    }
}
