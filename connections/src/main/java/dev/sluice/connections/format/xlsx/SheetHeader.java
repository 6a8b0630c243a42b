package dev.sluice.connections.format.xlsx;

import dev.sluice.connections.data.text.Blanks;
import dev.sluice.connections.format.HeaderDoubts;
import java.util.List;

/** Finds a sheet's header by the rule for CSV: below any titles, which have one cell each. */
final class SheetHeader {
    private static final int MOST_LINES_OF_COVER = 10;
    private static final int LEAST_WORDS_IN_SENTENCE = 3;

    private SheetHeader() {}

    /** The index of the header among the first rows that are not blank. */
    static int find(List<HeaderDoubts.Line> lines) {
        for (int index = 0; index < lines.size(); index++) {
            if (!couldBeTitle(lines.get(index))) {
                return (index > 0 && isBelowTitle(lines, index)) ? index : 0;
            }
        }
        return 0;
    }

    /** Whether the first rows are all there is, and are a few sentences rather than a column with a name. */
    static boolean isCover(List<HeaderDoubts.Line> lines) {
        return lines.size() <= MOST_LINES_OF_COVER
                && lines.stream().allMatch(SheetHeader::couldBeTitle)
                && String.join("", lines.get(0).cells()).strip().split("\\s+", -1).length >= LEAST_WORDS_IN_SENTENCE;
    }

    /** The rows above may instead be a column by itself, beside which someone left a note, and must not be lost then. */
    private static boolean isBelowTitle(List<HeaderDoubts.Line> lines, int index) {
        HeaderDoubts.Line names = lines.get(index);
        List<HeaderDoubts.Line> below = lines.subList(index + 1, lines.size());
        if (below.isEmpty()) {
            return (index == 1 || isSetOff(lines, index))
                    && names.cells().stream().noneMatch(HeaderDoubts::isNumberOrDate);
        }
        return isSetOff(lines, index)
                || !(HeaderDoubts.isNumberOrDate(names.cells().get(0))
                        || below.stream().allMatch(SheetHeader::couldBeTitle));
    }

    private static boolean isSetOff(List<HeaderDoubts.Line> lines, int index) {
        return lines.get(index).number() > lines.get(index - 1).number() + 1;
    }

    private static boolean couldBeTitle(HeaderDoubts.Line line) {
        return line.cells().stream().filter(cell -> !Blanks.isBlank(cell)).count() < 2;
    }
}
