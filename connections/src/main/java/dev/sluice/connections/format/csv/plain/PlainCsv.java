package dev.sluice.connections.format.csv.plain;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.Inference;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.csv.SimpleLayout;
import dev.sluice.connections.format.encoding.TextInput;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;

/**
 * A file that every reader of CSV reads alike, so that a faster one may be left to do it: UTF-8, a header on the first
 * line, a full record on each further line, no empty line, and each value either text or in the standard notation of its type.
 *
 * @param divisible whether a reader that starts at any byte can tell if it is within quotes, and so find the next line
 * @param columns with the types that {@link Inference} gives them
 */
public record PlainCsv(char delimiter, long rows, boolean divisible, List<PlainColumn> columns) {
    /** No line of such a file is longer, in bytes. */
    public static final int LONGEST_LINE = 1 << 18;

    /** A column, whether it has any value, and the most digits that its numbers have before and after the point. */
    public record PlainColumn(Column column, boolean filled, int wholeDigits, int fractionDigits) {}

    /** Empty at the first doubt. It makes no rows, and so is several times faster than reading them. */
    public static Optional<PlainCsv> examine(Format format, Format.Source source) {
        return SimpleLayout.of(format, source)
                .filter(layout -> layout.schema().size() <= Samples.MOST_COLUMNS)
                .flatMap(layout -> examine(layout, source));
    }

    private static Optional<PlainCsv> examine(SimpleLayout layout, Format.Source source) {
        char delimiter = layout.delimiter();
        List<PlainValues> values =
                layout.schema().columns().stream().map(PlainValues::new).toList();
        long longestLine = Math.min(LONGEST_LINE, source.limits().recordSize());
        try (InputStream bytes = source.bytes().open()) {
            PlainScan scan = new PlainScan(bytes, delimiter, values, longestLine);
            if (!scan.run() || !values.stream().allMatch(PlainValues::arePlain)) {
                return Optional.empty();
            }
            return Optional.of(new PlainCsv(
                    delimiter,
                    scan.rows(),
                    scan.isDivisible(),
                    values.stream().map(PlainValues::result).toList()));
        } catch (IOException failure) {
            throw TextInput.unreadable(source.name(), failure);
        }
    }
}
