package dev.sluice.connections.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.bytes.BlockInput;
import dev.sluice.connections.failure.DataException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarUtils;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.jspecify.annotations.Nullable;

/** Reads a tar from its start to its end mark. */
final class TarEntries {
    private static final int RECORD = 512;

    /** Long names and attributes are held in memory. */
    private static final int LARGEST_HEADER = 4 << 20;

    private TarEntries() {}

    /** The first record, which stays to be read. */
    static byte[] peek(InputStream in) throws IOException {
        in.mark(RECORD);
        byte[] start = in.readNBytes(RECORD);
        in.reset();
        return start;
    }

    /** A tar with no entries is only zeros. */
    static boolean isHeader(byte[] start) {
        try {
            return start.length == RECORD && (Arrays.equals(start, new byte[RECORD]) || TarUtils.verifyCheckSum(start));
        } catch (IllegalArgumentException noNumber) {
            return false;
        }
    }

    static void readGzipped(InputStream packed, Walk walk) throws IOException {
        try (InputStream in = new BufferedInputStream(walk.decode(() -> GzipCompressorInputStream.builder()
                .setInputStream(packed)
                .setDecompressConcatenated(true)
                .get()))) {
            if (!isHeader(walk.decode(() -> peek(in)))) {
                throw new DataException(walk.name() + " is compressed with gzip, but holds no tar archive."
                        + " A single compressed file is read as it is, without unpacking.");
            }
            read(in, walk);
        }
    }

    static void read(InputStream in, Walk walk) throws IOException {
        Metered bytes = new Metered(in, walk);
        Tar tar = new Tar(bytes);
        for (TarArchiveEntry entry = next(tar, bytes, walk); entry != null; entry = next(tar, bytes, walk)) {
            if (!entry.isCheckSumOK()) {
                throw walk.damaged("the header of an entry fails its checksum");
            }
            walk.visit(
                    entry.getName(),
                    typeOf(entry),
                    entry.getLastModifiedTime().toInstant(),
                    out -> walk.copy(tar, out));
            walk.copy(tar, OutputStream.nullOutputStream());
        }
        if (!tar.sawEndMark) {
            throw walk.cutShort();
        }
        // The checksum of gzip comes last.
        walk.copy(bytes, OutputStream.nullOutputStream());
    }

    private static @Nullable TarArchiveEntry next(Tar tar, Metered bytes, Walk walk) {
        bytes.allow(LARGEST_HEADER);
        Optional<TarArchiveEntry> entry = walk.decode(() -> Optional.ofNullable(tar.getNextEntry()));
        bytes.allow(Long.MAX_VALUE);
        return entry.orElse(null);
    }

    private static Entry.Type typeOf(TarArchiveEntry entry) {
        if (entry.isSymbolicLink() || entry.isLink()) {
            return Entry.Type.LINK;
        } else if (entry.isCharacterDevice() || entry.isBlockDevice() || entry.isFIFO()) {
            return Entry.Type.SPECIAL;
        }
        return entry.isDirectory() ? Entry.Type.FOLDER : Entry.Type.FILE;
    }

    /** The library takes a file that stops between two entries for a whole one. */
    private static final class Tar extends TarArchiveInputStream {
        private boolean sawEndMark;

        Tar(InputStream in) {
            super(in, UTF_8.name());
        }

        @Override
        protected boolean isEOFRecord(byte @Nullable [] record) {
            boolean end = super.isEOFRecord(record);
            sawEndMark |= end && record != null;
            return end;
        }
    }

    /** Counts the bytes of the tar itself, since its headers expand too. */
    private static final class Metered extends BlockInput {
        private final InputStream in;
        private final Walk walk;
        private long total;
        private long allowed = Long.MAX_VALUE;

        Metered(InputStream in, Walk walk) {
            this.in = in;
            this.walk = walk;
        }

        void allow(long bytes) {
            allowed = bytes;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int count = in.read(buffer, offset, length);
            total += Math.max(count, 0);
            allowed -= Math.max(count, 0);
            if (allowed < 0) {
                throw walk.damaged("the header of an entry has more than " + LARGEST_HEADER + " bytes");
            }
            walk.checkExpansion(total);
            return count;
        }
    }
}
