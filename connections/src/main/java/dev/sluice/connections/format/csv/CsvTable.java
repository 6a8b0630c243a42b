package dev.sluice.connections.format.csv;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Notation;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.data.text.Blanks;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.HeaderNames;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.format.Survey;
import dev.sluice.connections.format.TextAttributes;
import dev.sluice.connections.format.encoding.TextInput;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** What a file's start says of it: its layout, its header and its columns. */
final class CsvTable {
    private final Format.Source source;
    private final Layout layout;
    private final boolean named;
    private final int fieldsInHeader;
    private final int leastFields;
    private final Survey survey;
    private final Schema schema;

    /** The text of a small file from its header on, so that a second look does not open it again. */
    private final Optional<CharWindow.Sample> whole;

    /** Reads the layout and the header, and leaves the window at the first row. */
    CsvTable(Format.Source source, CharWindow window, char usualDelimiter) {
        this.source = source;
        this.layout = Layout.detect(window, source, usualDelimiter);
        this.whole = Optional.of(window.sample()).filter(CharWindow.Sample::complete);
        this.named = TextAttributes.hasHeader(source.attributes());
        List<String> cells = named ? readHeader(parserOver(window)) : Collections.nCopies(widthOfFirstRow(), "");
        this.fieldsInHeader = cells.size();
        this.leastFields = named ? namedWidth(cells) : cells.size();
        List<String> names = HeaderNames.of(cells.subList(0, widthInUse()));
        this.survey = new Survey(names.size(), layout.syntax().delimiter() == ',', this::readAgain);
        this.schema = schemaOf(names);
    }

    Layout layout() {
        return layout;
    }

    Schema schema() {
        return schema;
    }

    Survey survey() {
        return survey;
    }

    /** With the empty ones at its end, which are no columns. */
    int fieldsInHeader() {
        return fieldsInHeader;
    }

    /** The rows from where the window is. */
    RowReader rows(CharWindow window, Runnable closer, ReadOptions options) {
        return new CsvRows(parserOver(window), closer, schema, leastFields, layout.spaced(), source, options);
    }

    private CsvParser parserOver(CharWindow window) {
        return new CsvParser(window, layout.syntax(), source.limits());
    }

    private List<String> readHeader(CsvParser parser) {
        if (!parser.nextFilled()) {
            int told = source.attributes().get(TextAttributes.HEADER_ROW_ID).orElse(1);
            if (told > 1 && (layout.firstLine() > 1 || parser.line() > 1)) {
                throw new DataException(source.name() + " has no header on line " + told
                        + " or below it. Correct header-row-id, or leave it out.");
            }
            return List.of();
        }
        if (parser.hasTextAfterQuote()) {
            throw parser.textAfterQuoteError();
        }
        if (parser.fields().stream().anyMatch(cell -> cell.indexOf(0) >= 0)) {
            throw parser.error("The header has zero bytes in it. The file is not text, or character-set must name its"
                    + " encoding.");
        }
        return parser.fields();
    }

    private static int namedWidth(List<String> cells) {
        int width = cells.size();
        while (width > 0 && Blanks.isBlank(cells.get(width - 1))) {
            width--;
        }
        return width;
    }

    private int widthOfFirstRow() {
        try (Pass pass = startAgain()) {
            CsvParser parser = parserOver(pass.window());
            return parser.nextFilled() ? parser.size() : 0;
        }
    }

    /** A column at the end that has no name is kept if any row fills it, and only the whole file can tell. */
    private int widthInUse() {
        int width = leastFields;
        if (width < fieldsInHeader) {
            try (Pass pass = startAgain()) {
                CsvParser parser = parserOver(pass.window());
                while (width < fieldsInHeader && parser.next()) {
                    int filled = parser.filledWidth();
                    width = filled > fieldsInHeader ? width : Math.max(width, filled);
                }
            }
        }
        return width;
    }

    private Schema schemaOf(List<String> names) {
        ColumnType type = TextAttributes.columnType(source.attributes());
        Notation told = TextAttributes.notation(source.attributes());
        List<Column> columns = IntStream.range(0, names.size())
                .mapToObj(index -> new Column(names.get(index), type, true, told.shownBy(survey.of(index)), ""))
                .toList();
        return new Schema(columns, List.of(), named);
    }

    private RowReader readAgain(ReadOptions options) {
        Pass pass = startAgain();
        try {
            if (named) {
                parserOver(pass.window()).nextFilled();
            }
            return rows(pass.window(), pass::close, options);
        } catch (RuntimeException failure) {
            pass.close();
            throw failure;
        }
    }

    private Pass startAgain() {
        if (whole.isPresent()) {
            return new Pass(new CharWindow(whole.get(), source.name()), () -> {});
        }
        TextInput text = TextInput.open(source);
        try {
            CharWindow window = new CharWindow(text, source.name());
            window.skipToLine(layout.firstLine());
            return new Pass(window, text::close);
        } catch (RuntimeException failure) {
            text.close();
            throw failure;
        }
    }

    /** Another look at the file, from its first line. */
    private record Pass(CharWindow window, Runnable closer) implements AutoCloseable {
        @Override
        public void close() {
            closer.run();
        }
    }
}
