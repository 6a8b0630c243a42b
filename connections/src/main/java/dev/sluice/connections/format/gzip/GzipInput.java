package dev.sluice.connections.format.gzip;

import dev.sluice.connections.bytes.BlockInput;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.format.Format;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;

/**
 * The bytes of every member of a gzip file, within the limit on expansion. The JDK's own reader would take a damaged
 * second member for the end of the file.
 */
final class GzipInput extends BlockInput {
    private static final int SUSPECT_AFTER = 1 << 20;

    private final Format.Source file;
    private final GzipCompressorInputStream in;
    private long unpacked;
    private boolean vetted;

    private GzipInput(Format.Source file, InputStream packed, boolean vetted) throws IOException {
        this.file = file;
        this.in = GzipCompressorInputStream.builder()
                .setInputStream(packed)
                .setDecompressConcatenated(true)
                .get();
        this.vetted = vetted;
    }

    static InputStream open(Format.Source file) {
        return open(file, false);
    }

    static boolean isSignature(byte[] start) {
        return GzipCompressorInputStream.matches(start, start.length);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) {
        try {
            int count = in.read(buffer, offset, length);
            unpacked += Math.max(count, 0);
            checkExpansion();
            return count;
        } catch (IOException failure) {
            throw damaged(file, failure);
        }
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private static InputStream open(Format.Source file, boolean vetted) {
        InputStream packed = new BufferedInputStream(file.bytes().open(), 65_536);
        try {
            try {
                packed.mark(2);
                byte[] start = packed.readNBytes(2);
                packed.reset();
                if (start.length > 0 && !isSignature(start)) {
                    throw new DataException(
                            file.name()
                                    + " is not compressed with gzip. If it was expanded on its way here, take .gz off its name.");
                }
                return start.length == 0 ? packed : new GzipInput(file, packed, vetted);
            } catch (IOException | RuntimeException failure) {
                packed.close();
                throw failure;
            }
        } catch (IOException failure) {
            throw damaged(file, failure);
        }
    }

    /** Expanding is far quicker than parsing, so a file that nears the limit is run through once to see if it passes it. */
    private void checkExpansion() throws IOException {
        long packed = in.getCompressedCount();
        file.limits().checkExpansion(file.name(), packed, unpacked);
        if (!vetted
                && unpacked > SUSPECT_AFTER
                && unpacked * 10.0 > (double) packed * file.limits().expansion()) {
            vetted = true;
            try (InputStream ahead = open(file, true)) {
                ahead.transferTo(OutputStream.nullOutputStream());
            }
        }
    }

    /** The stream beneath throws no {@link IOException}, so the fault is in the bytes. */
    private static DataException damaged(Format.Source file, IOException failure) {
        String fault = failure instanceof EOFException
                ? "is cut short: its gzip data stops before its end"
                : "is damaged: its gzip data does not expand (" + failure.getMessage() + ")";
        return new DataException(file.name() + " " + fault + ". Get a whole copy of it.", failure);
    }
}
