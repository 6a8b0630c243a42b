package dev.sluice.connections.format.encoding;

import dev.sluice.connections.format.Format;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Tells how a text file ends, for those that add lines to it. */
public final class LineEnds {
    public static final List<String> ALL = List.of("\r\n", "\n", "\r");

    /** Enough for a carriage return and a line feed in any encoding. */
    private static final int TAIL = 8;

    private LineEnds() {}

    /** Empty when the file stops in the middle of a line. */
    public static Optional<String> last(Format.Source file, Charset charset) {
        byte[] tail = tail(file);
        return ALL.stream().filter(end -> endsWith(tail, end.getBytes(charset))).findFirst();
    }

    private static boolean endsWith(byte[] bytes, byte[] end) {
        return bytes.length >= end.length
                && Arrays.equals(bytes, bytes.length - end.length, bytes.length, end, 0, end.length);
    }

    /** A stream over a local file knows how much is left, and skips it without reading. Any other is read through. */
    private static byte[] tail(Format.Source file) {
        try (InputStream in = file.bytes().open()) {
            for (int ahead = in.available(); ahead > TAIL; ahead = in.available()) {
                in.skipNBytes(ahead - TAIL);
            }
            byte[] buffer = new byte[8192];
            int length = 0;
            for (int count = 0; count >= 0; count = in.read(buffer, length, buffer.length - length)) {
                int filled = length + count;
                length = Math.min(filled, TAIL);
                System.arraycopy(buffer, filled - length, buffer, 0, length);
            }
            return Arrays.copyOf(buffer, length);
        } catch (IOException failure) {
            throw TextInput.unreadable(file.name(), failure);
        }
    }
}
