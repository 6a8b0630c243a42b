package dev.sluice.connections.format.csv;

import dev.sluice.connections.data.Schema;
import dev.sluice.connections.format.Format;
import java.util.Optional;

/**
 * The layout of a file that any reader would find: a usual delimiter with no space that belongs to it, a header on the first line that names each of
 * several columns, and no attribute that changes how values are read.
 */
public record SimpleLayout(char delimiter, Schema schema) {
    /** Reads the file's start. Empty for any other layout or format. */
    public static Optional<SimpleLayout> of(Format format, Format.Source source) {
        boolean told = CsvAttributes.ALL.arguments().stream()
                .anyMatch(attribute ->
                        source.attributes().isGiven(attribute) && !attribute.equals(CsvAttributes.DELIMITER));
        if (told || !(format instanceof DelimitedFormat delimited)) {
            return Optional.empty();
        }
        CsvTable table = delimited.tableOf(source);
        Layout layout = table.layout();
        char delimiter = layout.syntax().delimiter();
        int width = table.schema().size();
        // In a file of one column, readers disagree on whether an empty line is a row.
        boolean simple = Syntax.USUAL_DELIMITERS.indexOf(delimiter) >= 0
                && layout.firstLine() == 1
                && !layout.spaced()
                && width > 1
                && width == table.fieldsInHeader();
        return simple ? Optional.of(new SimpleLayout(delimiter, table.schema())) : Optional.empty();
    }
}
