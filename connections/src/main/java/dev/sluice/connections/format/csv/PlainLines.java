package dev.sluice.connections.format.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** Goes through the bytes of a file for as long as they have the shape of a {@link PlainCsv}. */
final class PlainLines {
    private static final int NOT_PLAIN = -1;
    private static final byte QUOTE = '"';

    private final byte delimiter;
    private final PlainValues[] columns;
    private final long longestLine;

    /** With room for a line end behind the last line. */
    private final byte[] bytes = new byte[PlainCsv.LONGEST_LINE + 2];

    private long lines;
    private boolean carriageReturns;

    PlainLines(char delimiter, List<PlainValues> columns, long longestLine) {
        this.delimiter = (byte) delimiter;
        this.columns = columns.toArray(PlainValues[]::new);
        this.longestLine = longestLine;
    }

    /** Returns whether all of them have it. */
    boolean scan(InputStream in) throws IOException {
        int kept = 0;
        while (true) {
            int size = kept + in.readNBytes(bytes, kept, PlainCsv.LONGEST_LINE - kept);
            if (size < PlainCsv.LONGEST_LINE) {
                return scanLines(withLineEnd(size));
            }
            int end = size;
            while (end > 0 && bytes[end - 1] != '\n') {
                end--;
            }
            if (end == 0 || !scanLines(end)) {
                return false;
            }
            kept = size - end;
            System.arraycopy(bytes, end, bytes, 0, kept);
        }
    }

    long rows() {
        return lines - 1;
    }

    private int withLineEnd(int size) {
        int end = size;
        if (end > 0 && bytes[end - 1] != '\n') {
            if (carriageReturns) {
                bytes[end++] = '\r';
            }
            bytes[end++] = '\n';
        }
        return end;
    }

    /** The byte before {@code end} is a line feed, which ends every loop below. */
    private boolean scanLines(int end) {
        int at = 0;
        while (at < end) {
            int next = lines > 0 && Syntax.isLineEnd(bytes[at]) ? takeLineEnd(at) : takeRecord(at);
            if (next == NOT_PLAIN || next - at > longestLine) {
                return false;
            }
            at = next;
        }
        return true;
    }

    private int takeRecord(int start) {
        int at = takeField(start, columns[0]);
        for (int column = 1; column < columns.length && at != NOT_PLAIN; column++) {
            at = bytes[at] == delimiter ? takeField(at + 1, columns[column]) : NOT_PLAIN;
        }
        // A line of nothing but delimiters is a row to others, and not to us.
        if (at == NOT_PLAIN || at - start < columns.length) {
            return NOT_PLAIN;
        }
        if (lines++ == 0) {
            carriageReturns = bytes[at] == '\r';
        }
        return takeLineEnd(at);
    }

    private int takeLineEnd(int at) {
        if (carriageReturns) {
            return bytes[at] == '\r' && bytes[at + 1] == '\n' ? at + 2 : NOT_PLAIN;
        }
        return bytes[at] == '\n' ? at + 1 : NOT_PLAIN;
    }

    private int takeField(int start, PlainValues column) {
        if (bytes[start] != QUOTE) {
            int end = endOfText(start, delimiter);
            return end == start || accepts(column, start, end) ? end : NOT_PLAIN;
        }
        int end = endOfText(start + 1, QUOTE);
        while (bytes[end] == QUOTE && bytes[end + 1] == QUOTE) {
            end = endOfText(end + 2, QUOTE);
        }
        return bytes[end] == QUOTE && accepts(column, start + 1, end) ? end + 1 : NOT_PLAIN;
    }

    private boolean accepts(PlainValues column, int from, int to) {
        return lines == 0 || column.isText() || column.add(new String(bytes, from, to - from, UTF_8));
    }

    /** Stops at {@code stop}, a quote, a control character, or a byte that is not UTF-8. */
    private int endOfText(int from, byte stop) {
        int at = from;
        while (true) {
            byte next = bytes[at];
            if (next == stop || next == QUOTE) {
                return at;
            }
            int length = next >= ' ' || next == '\t' ? 1 : lengthOfSequence(at);
            if (length == 0) {
                return at;
            }
            at += length;
        }
    }

    /** That of a well-formed character beyond ASCII, else 0. */
    private int lengthOfSequence(int at) {
        int lead = Byte.toUnsignedInt(bytes[at]);
        if (lead < 0xC2 || lead > 0xF4) {
            return 0;
        }
        int length = Integer.numberOfLeadingZeros(~bytes[at] << 24);
        int point = lead & (0xFF >> (length + 1));
        for (int i = 1; i < length; i++) {
            if ((bytes[at + i] & 0xC0) != 0x80) {
                return 0;
            }
            point = (point << 6) | (bytes[at + i] & 0x3F);
        }
        boolean wellFormed = switch (length) {
            case 2 -> true;
            case 3 -> point >= 0x800 && !Character.isSurrogate((char) point);
            default -> Character.isSupplementaryCodePoint(point);
        };
        return wellFormed ? length : 0;
    }
}
