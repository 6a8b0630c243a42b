package dev.sluice.connections.format;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.data.text.Blanks;
import dev.sluice.connections.failure.BadRecordException;
import dev.sluice.connections.failure.Place;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Tells two layouts in which the line that passes for the header would leave the real one to be loaded as data. Both
 * show as a row of words above a column that is otherwise all numbers or dates.
 */
public final class HeaderDoubts {
    private static final Pattern NUMBER_OR_DATE = Pattern.compile("\\s*[-+]?\\d[^\\p{L}]*");
    private static final int LEAST_ROWS = 2;

    private HeaderDoubts() {}

    /** A row near the start of a file that is not blank. */
    public record Line(long number, List<String> cells) {

        String cell(int index) {
            return index < cells.size() ? Blanks.strip(cells.get(index)) : "";
        }
    }

    public static boolean isNumberOrDate(String cell) {
        return NUMBER_OR_DATE.matcher(cell).matches();
    }

    /** Refuses a file whose {@code lines}, from the header that was found, leave doubt of it. */
    public static void check(List<Line> lines, String file, Place.Unit unit, Arguments attributes) {
        if (lines.size() < 2 + LEAST_ROWS || !attributes.get(TextAttributes.IGNORE_EMPTY_LINE)) {
            return;
        }
        Line header = lines.get(0);
        Line second = lines.get(1);
        int width = Math.max(filledWidth(header), filledWidth(second));
        boolean title = width == 1 && second.number() > header.number() + 1;
        if ((title || spansColumns(header, width))
                && namesColumns(second, lines.subList(2, lines.size()), width, attributes)) {
            throw new BadRecordException(
                    new Place(file, unit, second.number()),
                    "This looks like column names, below " + (title ? "a title" : "a first row of headings")
                            + ". Set header-row-id to " + second.number() + " if it is, or to " + header.number()
                            + " if it is data.");
        }
    }

    /** A heading over several columns is saved with empty cells after it, or once for each. */
    private static boolean spansColumns(Line header, int width) {
        return IntStream.range(1, width)
                .anyMatch(index -> !header.cell(index - 1).isEmpty()
                        && (header.cell(index).isEmpty() || header.cell(index).equals(header.cell(index - 1))));
    }

    private static boolean namesColumns(Line line, List<Line> below, int width, Arguments attributes) {
        List<String> nullWords = attributes.get(TextAttributes.NULL_VALUES);
        return IntStream.range(0, width).noneMatch(index -> isNumberOrDate(line.cell(index)))
                && IntStream.range(0, width)
                        .anyMatch(index -> !line.cell(index).isEmpty()
                                && !nullWords.contains(line.cell(index))
                                && holdsNumbers(below, index));
    }

    private static boolean holdsNumbers(List<Line> lines, int index) {
        List<String> values = lines.stream()
                .map(line -> line.cell(index))
                .filter(cell -> !cell.isEmpty())
                .toList();
        return values.size() >= LEAST_ROWS && values.stream().allMatch(HeaderDoubts::isNumberOrDate);
    }

    private static int filledWidth(Line line) {
        int width = line.cells().size();
        while (width > 0 && line.cell(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }
}
