package dev.sluice.connections.format.csv;

import dev.sluice.connections.data.text.Blanks;
import dev.sluice.connections.failure.BadRecordException;
import dev.sluice.connections.format.HeaderDoubts;
import dev.sluice.connections.format.Limits;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/** How well the start of a file reads as a table with one delimiter, and where its header would then be. */
final class Trial {
    /** The best is the greatest. */
    static final Comparator<Trial> BY_MERIT = Comparator.comparing(Trial::startsAsTable)
            .thenComparingLong(trial -> trial.startsAsTable() ? -trial.quotesInHeader() : 0)
            .thenComparingLong(Trial::fittingRows)
            .thenComparingInt(trial -> -trial.header)
            .thenComparingInt(trial -> trial.rows.get(trial.header).cells().size());

    private static final int MOST_ROWS = 50;

    private final Syntax syntax;
    private final List<Row> rows;
    private final boolean cutShort;
    private final int header;

    /**
     * A record that is not blank.
     *
     * @param width the number of cells up to the last that is filled
     * @param setOff whether a blank line is above it
     * @param spaced whether each delimiter has a space, a quote or nothing after it
     */
    private record Row(long line, List<String> cells, int width, boolean malformed, boolean setOff, boolean spaced) {

        boolean couldBeTitle() {
            return cells.stream().filter(cell -> !Blanks.isBlank(cell)).limit(2).count() < 2;
        }

        boolean fitsUnder(Row names) {
            return !malformed && cells.size() >= names.width && width <= names.cells.size();
        }
    }

    /** With {@code findHeader}, title lines may be above the header; else it is the first record. */
    Trial(CharWindow.Sample sample, Syntax syntax, boolean findHeader) {
        this.syntax = syntax;
        this.rows = read(sample, syntax);
        this.cutShort = !sample.complete() && rows.size() < MOST_ROWS;
        this.header = findHeader ? findHeader() : 0;
    }

    Syntax syntax() {
        return syntax;
    }

    /** Whether the delimiter parts the header at all. */
    boolean isTable() {
        return !rows.isEmpty() && rows.get(header).cells().size() > 1;
    }

    /** Whether the header and the rows all put a space after the delimiter, as in {@code a, b, c}. */
    boolean isSpaced() {
        return isTable()
                && rows.get(header).cells().stream().skip(1).allMatch(name -> name.startsWith(" "))
                && rows.stream().skip(header).allMatch(Row::spaced);
    }

    boolean hasTitle() {
        return header > 0;
    }

    OptionalLong headerLine() {
        return rows.isEmpty()
                ? OptionalLong.empty()
                : OptionalLong.of(rows.get(header).line());
    }

    /** The records from the header on. */
    List<HeaderDoubts.Line> lines() {
        return rows.stream()
                .skip(header)
                .map(row -> new HeaderDoubts.Line(row.line(), row.cells()))
                .toList();
    }

    private static List<Row> read(CharWindow.Sample sample, Syntax syntax) {
        // The sample is small, and the limits are for the real pass to report.
        Limits none = new Limits(Long.MAX_VALUE, Integer.MAX_VALUE);
        CsvParser parser = new CsvParser(new CharWindow(sample, ""), syntax, none);
        List<Row> rows = new ArrayList<>();
        boolean setOff = false;
        try {
            while (rows.size() < MOST_ROWS && parser.next()) {
                int width = parser.filledWidth();
                if (width > 0 && !parser.isEndOfFileMark()) {
                    rows.add(new Row(
                            parser.line(),
                            parser.fields(),
                            width,
                            parser.hasTextAfterQuote(),
                            setOff,
                            isSpaced(parser)));
                }
                setOff = width == 0;
            }
        } catch (BadRecordException unclosedQuote) {
            rows.add(new Row(parser.line(), parser.fields(), parser.filledWidth(), true, setOff, false));
        }
        return rows;
    }

    private static boolean isSpaced(CsvParser record) {
        return IntStream.range(1, record.size())
                .allMatch(index -> record.isQuoted(index)
                        || record.field(index).isEmpty()
                        || record.field(index).startsWith(" "));
    }

    private int findHeader() {
        for (int index = 0; index < rows.size(); index++) {
            if (!rows.get(index).couldBeTitle()) {
                return index > 0 && isHeaderBelowTitle(index) ? index : 0;
            }
        }
        return 0;
    }

    /** The lines above may instead be a column by itself, or a header with empty names, and must not be lost then. */
    private boolean isHeaderBelowTitle(int index) {
        Row names = rows.get(index);
        List<Row> below = rows.subList(index + 1, rows.size());
        if (!names.setOff() && HeaderDoubts.isNumberOrDate(names.cells().get(0))) {
            return false;
        }
        boolean padded = rows.get(index - 1).cells().size() > 1;
        if (below.isEmpty() || (cutShort && below.size() == 1)) {
            return names.setOff() || cutShort || (padded && index == 1);
        }
        long fitting = below.stream().filter(row -> row.fitsUnder(names)).count();
        if (names.setOff()) {
            return 2 * fitting + 1 >= below.size();
        }
        return 2 * fitting >= below.size()
                && !below.stream().allMatch(Row::couldBeTitle)
                && (padded || !isProse(rows.subList(index, rows.size())));
    }

    /** Such as a column of {@code Smith, John}. */
    private boolean isProse(List<Row> lines) {
        return syntax.delimiter() == ','
                && lines.stream().flatMap(row -> row.cells().stream().skip(1)).allMatch(cell -> cell.startsWith(" "));
    }

    private boolean startsAsTable() {
        Row first = rows.get(0);
        return header == 0
                && !first.malformed()
                && (rows.size() == 1 || rows.get(1).fitsUnder(first));
    }

    /** A wrong delimiter cuts through quoted names, and leaves their quotes in the cells. */
    private long quotesInHeader() {
        return rows.get(header).cells().stream()
                .flatMapToInt(String::chars)
                .filter(c -> c == syntax.quote())
                .count();
    }

    private long fittingRows() {
        Row names = rows.get(header);
        return rows.stream().skip(header).filter(row -> row.fitsUnder(names)).count();
    }
}
