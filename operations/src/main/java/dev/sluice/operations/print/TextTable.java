package dev.sluice.operations.print;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Lays text out in columns for a terminal, with numbers to the right and control characters made visible. */
public final class TextTable {
    private static final String GAP = "  ";

    /** A longer cell is shown whole, but does not push the other rows apart. */
    private static final int WIDEST_COLUMN = 100;

    private static final Pattern NUMBER = Pattern.compile("[-+]?\\d[\\d,.]*+(?:[eE][-+]?\\d+)?");

    private final List<String> header;
    private final boolean headed;
    private final int[] widths;
    private final boolean[] toTheRight;
    private boolean started;

    TextTable(List<String> header, boolean headed) {
        this.header = visible(header);
        this.headed = headed;
        this.widths = new int[header.size()];
        this.toTheRight = new boolean[header.size()];
    }

    /** The header, a rule and the rows, each on a line that ends in a line feed. A row has a cell for each column. */
    public static String render(List<String> header, List<List<String>> rows) {
        return new TextTable(header, true).more(rows);
    }

    /** The lines of some more rows. The first rows set the alignment; later ones can only widen a column. */
    String more(List<List<String>> rows) {
        if (header.isEmpty()) {
            return "";
        }
        List<List<String>> shown = rows.stream().map(TextTable::visible).toList();
        shown.forEach(this::widenFor);
        StringBuilder text = new StringBuilder();
        if (!started) {
            started = true;
            for (int column = 0; column < widths.length; column++) {
                toTheRight[column] = holdsNumbers(shown, column);
            }
            if (headed) {
                appendHeader(text);
            }
        }
        shown.forEach(row -> appendLine(row, text));
        return text.toString();
    }

    private void widenFor(List<String> row) {
        for (int column = 0; column < widths.length; column++) {
            widths[column] = Math.max(widths[column], Math.min(WIDEST_COLUMN, TerminalText.width(row.get(column))));
        }
    }

    private void appendHeader(StringBuilder text) {
        widenFor(header);
        appendLine(header, text);
        appendLine(Arrays.stream(widths).mapToObj("-"::repeat).toList(), text);
    }

    private void appendLine(List<String> row, StringBuilder text) {
        // Spaces are held back until something follows them, so that no line ends in padding.
        int spaces = 0;
        for (int column = 0; column < widths.length; column++) {
            String cell = row.get(column);
            int padding = Math.max(0, widths[column] - TerminalText.width(cell));
            spaces += toTheRight[column] ? padding : 0;
            if (!cell.isEmpty()) {
                text.append(" ".repeat(spaces)).append(cell);
                spaces = 0;
            }
            spaces += (toTheRight[column] ? 0 : padding) + GAP.length();
        }
        text.append('\n');
    }

    private static boolean holdsNumbers(List<List<String>> rows, int column) {
        List<String> filled = rows.stream()
                .map(row -> row.get(column))
                .filter(cell -> !cell.isEmpty())
                .toList();
        return !filled.isEmpty() && filled.stream().allMatch(NUMBER.asMatchPredicate());
    }

    private static List<String> visible(List<String> row) {
        return row.stream().map(TerminalText::visible).toList();
    }
}
