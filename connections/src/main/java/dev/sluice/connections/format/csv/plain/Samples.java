package dev.sluice.connections.format.csv.plain;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.data.text.NumberReader;
import java.util.ArrayList;
import java.util.List;

/**
 * The values of one block that could tell something new about their columns' types. It leaves out most of those that
 * it has had already, and numbers that are built like an earlier one, without making a text of them.
 */
final class Samples {
    /** So many bytes behind a value's start are read, whatever its length. */
    static final int BYTES_READ = 2 * Long.BYTES;

    /** A key has two bytes for the column. */
    static final int MOST_COLUMNS = Short.MAX_VALUE;

    private static final int SLOT_BITS = 11;
    private static final long SCATTER = 0x9E3779B97F4A7C15L;

    /** A key is two words, of which the last two bytes hold the column. */
    private static final int LONGEST_KEYED = BYTES_READ - Short.BYTES;

    /** No text in UTF-8 starts so. */
    private static final long OF_A_NUMBER = -1;

    private static final int NO_NUMBER = -1;

    private final byte[] bytes;
    private final long[] seen = new long[2 << SLOT_BITS];
    private final List<Sample> samples = new ArrayList<>();

    record Sample(int column, String value) {}

    Samples(byte[] bytes) {
        this.bytes = bytes;
    }

    List<Sample> all() {
        return samples;
    }

    /** The value has no zero byte, so padding cannot make two of them alike. */
    void offer(int column, int from, int to) {
        int length = to - from;
        long build = buildOfNumber(from, to);
        boolean isNew = build != NO_NUMBER
                ? note(OF_A_NUMBER, build, column)
                : length > LONGEST_KEYED
                        || note(
                                Words.at(bytes, from, length),
                                Words.at(bytes, from + Long.BYTES, length - Long.BYTES),
                                column);
        if (isNew) {
            samples.add(new Sample(column, new String(bytes, from, length, UTF_8)));
        }
    }

    /** The sign, a leading zero, and how many digits are where. {@link NumberReader} reads all of one build alike. */
    private long buildOfNumber(int from, int to) {
        int start = bytes[from] == '-' ? from + 1 : from;
        // What follows a value is a delimiter, a quote or a line end, so its digits end with it at the latest.
        int point = Words.nextNonDigit(bytes, start);
        if (point == start || (point < to && (bytes[point] != '.' || Words.nextNonDigit(bytes, point + 1) < to))) {
            return NO_NUMBER;
        }
        long marks = (start > from ? 2L : 0L) + (bytes[start] == '0' ? 1L : 0L);
        long whole = (long) point - start;
        // No length needs more than 20 bits, since no line is longer.
        return (marks << 40) | (whole << 20) | (to - point);
    }

    /** Returns whether the key is new. It takes the place of any other in its slot. */
    private boolean note(long first, long second, int column) {
        long last = second | (long) (column + 1) << (Long.SIZE - Short.SIZE);
        long hash = (first * SCATTER + last) * SCATTER;
        int slot = 2 * (int) (hash >>> (Long.SIZE - SLOT_BITS));
        if (seen[slot] == first && seen[slot + 1] == last) {
            return false;
        }
        seen[slot] = first;
        seen[slot + 1] = last;
        return true;
    }
}
