package dev.sluice.connections.format.csv.plain;

import java.util.List;

/** Goes through a block of whole lines for as long as they have the shape of a {@link PlainCsv}. */
final class PlainLines {
    /** A block's array has so many behind its lines. */
    static final int SPARE_BYTES = 2 + Samples.BYTES_READ;

    private static final int NOT_PLAIN = -1;
    private static final byte QUOTE = '"';

    private final byte[] bytes;
    private final int size;
    private final byte delimiter;
    private final long longestLine;
    private final boolean[] text;
    private final Samples samples;
    private boolean carriageReturns;
    private boolean inHeader;
    private boolean plain;
    private boolean divisible = true;
    private long lines;

    /** @param carriageReturns whether one stands before each line feed, as it does behind the header */
    record Rules(byte delimiter, long longestLine, boolean carriageReturns) {}

    /**
     * @param overlong whether the next line did not fit into a block
     * @param text for each column, whether it is known to be text, so that its values need no look
     */
    PlainLines(byte[] bytes, int size, boolean overlong, Rules rules, boolean[] text) {
        this.bytes = bytes;
        this.size = size;
        this.plain = !overlong;
        this.delimiter = rules.delimiter();
        this.longestLine = rules.longestLine();
        this.carriageReturns = rules.carriageReturns();
        this.text = text;
        this.samples = new Samples(bytes);
    }

    /** The block's last byte is a line feed, which ends every loop below. */
    PlainLines scan(boolean startsWithHeader) {
        inHeader = startsWithHeader;
        int at = 0;
        while (plain && at < size) {
            int next = takeRecord(at);
            plain = next != NOT_PLAIN && next - at <= longestLine;
            at = next;
        }
        return this;
    }

    boolean arePlain() {
        return plain;
    }

    /** See {@link PlainCsv#divisible}. */
    boolean areDivisible() {
        return divisible;
    }

    long lines() {
        return lines;
    }

    List<Samples.Sample> samples() {
        return samples.all();
    }

    /** For the blocks behind this one. */
    Rules rules() {
        return new Rules(delimiter, longestLine, carriageReturns);
    }

    private int takeRecord(int start) {
        int at = takeField(start, 0);
        for (int column = 1; column < text.length && at != NOT_PLAIN; column++) {
            at = bytes[at] == delimiter ? takeField(at + 1, column) : NOT_PLAIN;
        }
        // A line of nothing but delimiters is a row to others, and not to us. An empty line does not get this far: at
        // the end of a buffer, DuckDB fails on one or garbles the next.
        if (at == NOT_PLAIN || at - start < text.length) {
            return NOT_PLAIN;
        }
        lines++;
        if (inHeader) {
            inHeader = false;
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

    private int takeField(int start, int column) {
        if (bytes[start] != QUOTE) {
            int end = endOfText(start, delimiter);
            if (end > start) {
                offer(column, start, end);
            }
            return end;
        }
        int end = endOfQuoted(start + 1);
        while (bytes[end] == QUOTE && bytes[end + 1] == QUOTE) {
            end = endOfQuoted(end + 2);
        }
        if (bytes[end] != QUOTE) {
            return NOT_PLAIN;
        }
        offer(column, start + 1, end);
        return end + 1;
    }

    /** Spaces aside, a delimiter next to a quote looks like the start or the end of a field. */
    private int endOfQuoted(int from) {
        int end = endOfText(from, QUOTE);
        int first = from;
        while (bytes[first] == ' ') {
            first++;
        }
        int last = end - 1;
        while (bytes[last] == ' ') {
            last--;
        }
        divisible &= bytes[first] != delimiter && bytes[last] != delimiter;
        return end;
    }

    private void offer(int column, int from, int to) {
        if (!inHeader && !text[column]) {
            samples.offer(column, from, to);
        }
    }

    /** Stops at {@code stop}, a quote, a control character, or a byte that is not UTF-8. */
    private int endOfText(int from, byte stop) {
        int at = from;
        while (true) {
            at = Words.nextSpecial(bytes, at, stop, QUOTE);
            byte next = bytes[at];
            if (next == stop || next == QUOTE) {
                return at;
            }
            int length = next == '\t' ? 1 : lengthOfSequence(at);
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
