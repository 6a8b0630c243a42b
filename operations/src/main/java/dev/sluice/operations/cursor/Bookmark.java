package dev.sluice.operations.cursor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.sluice.connections.failure.InvalidException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * How far a table has been delivered: all rows below a key, and some of those that have it.
 *
 * @param spellings the ways in which that key is written in those rows, as {@code 1.0} and {@code 1.00} are one number
 * @param delivered the rows with that key that have been delivered
 */
record Bookmark(List<String> columns, List<String> key, Set<List<String>> spellings, RowDigests delivered) {
    private static final String VERSION = "1";

    /** Whether it is a position in the order of these columns. */
    boolean isOver(List<String> others) {
        return columns.size() == others.size()
                && IntStream.range(0, columns.size())
                        .allMatch(i -> columns.get(i).equalsIgnoreCase(others.get(i)));
    }

    /** The position behind more rows of the same tie. */
    Bookmark plus(RowDigests more) {
        return new Bookmark(columns, key, spellings, delivered.plus(more));
    }

    String shown() {
        return IntStream.range(0, columns.size())
                .mapToObj(i -> columns.get(i) + " = " + key.get(i))
                .collect(joining(", "));
    }

    /** A line each for the version, the columns, the key, the digests and every spelling. */
    String encode() {
        List<String> lines = new ArrayList<>(List.of(VERSION, line(columns), line(key), delivered.encode()));
        spellings.stream().map(Bookmark::line).sorted().forEach(lines::add);
        return String.join("\n", lines);
    }

    static Bookmark decode(String state) {
        List<String> lines = List.of(state.split("\n", -1));
        if (lines.size() < 5 || !lines.get(0).equals(VERSION)) {
            throw new InvalidException("The stored position of this cursor is not one that this version of Sluice"
                    + " wrote. Use the newer version, or start again from the first row with: sluice cursor reset");
        }
        Set<List<String>> spellings =
                lines.stream().skip(4).map(Bookmark::values).collect(Collectors.toUnmodifiableSet());
        return new Bookmark(values(lines.get(1)), values(lines.get(2)), spellings, RowDigests.decode(lines.get(3)));
    }

    private static String line(List<String> values) {
        return values.stream().map(value -> URLEncoder.encode(value, UTF_8)).collect(joining(" "));
    }

    private static List<String> values(String line) {
        return Arrays.stream(line.split(" ", -1))
                .map(value -> URLDecoder.decode(value, UTF_8))
                .toList();
    }
}
