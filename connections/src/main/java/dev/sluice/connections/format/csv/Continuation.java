package dev.sluice.connections.format.csv;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.data.text.DecimalMark;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.TextAttributes;
import dev.sluice.connections.format.encoding.LineEnds;
import dev.sluice.connections.format.encoding.TextInput;
import dev.sluice.connections.format.encoding.TextOutput;
import java.io.OutputStream;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Opens a writer that goes on where a file ends, in the file's own spelling. */
final class Continuation {
    private static final Pattern LINE_END = Pattern.compile(String.join("|", LineEnds.ALL));

    private Continuation() {}

    static RowWriter of(Format.Source existing, OutputStream out, char usualDelimiter) {
        try (TextInput text = TextInput.open(existing)) {
            CharWindow window = new CharWindow(text, existing.name());
            CharWindow.Sample start = window.sample();
            CsvTable table = new CsvTable(existing, window, usualDelimiter);
            TextOutput output = text.isSettled() || start.complete()
                    ? new TextOutput(out, text.charset())
                    : TextOutput.judgedLater(out, () -> TextInput.judge(existing));
            CsvWriter.Lines lines = linesOf(table, start.text(), LineEnds.last(existing, text.charset()));
            return new CsvWriter(output, table.layout().syntax(), withDecimalMark(existing.attributes(), table), lines);
        }
    }

    private static CsvWriter.Lines linesOf(CsvTable table, String start, Optional<String> lastLineEnd) {
        Matcher first = LINE_END.matcher(start);
        String end = lastLineEnd.orElseGet(() -> first.find() ? first.group() : "\n");
        if (table.schema().size() == 0) {
            return new CsvWriter.Lines(end, 0, !start.isEmpty() && lastLineEnd.isEmpty(), true);
        }
        return new CsvWriter.Lines(end, table.fieldsInHeader(), lastLineEnd.isEmpty(), false);
    }

    private static Arguments withDecimalMark(Arguments attributes, CsvTable table) {
        boolean comma = !attributes.isGiven(TextAttributes.DECIMAL_SEPARATOR)
                && table.survey().decimalMarkAtStart() == DecimalMark.COMMA;
        return comma ? attributes.with(TextAttributes.DECIMAL_SEPARATOR, Optional.of(',')) : attributes;
    }
}
