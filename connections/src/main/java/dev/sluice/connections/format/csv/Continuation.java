package dev.sluice.connections.format.csv;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.data.text.DecimalMark;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.TextAttributes;
import dev.sluice.connections.format.encoding.TextInput;
import dev.sluice.connections.format.encoding.TextOutput;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Opens a writer that goes on where a file ends, in the file's own spelling. */
final class Continuation {
    /** Enough for a carriage return and a line feed in any encoding. */
    private static final int TAIL = 8;

    private static final List<String> LINE_ENDS = List.of("\r\n", "\n", "\r");
    private static final Pattern LINE_END = Pattern.compile(String.join("|", LINE_ENDS));

    private Continuation() {}

    static RowWriter of(Format.Source existing, OutputStream out, char usualDelimiter) {
        try (TextInput text = TextInput.open(existing)) {
            CharWindow window = new CharWindow(text, existing.name());
            CharWindow.Sample start = window.sample();
            CsvTable table = new CsvTable(existing, window, usualDelimiter);
            TextOutput output = text.isSettled() || start.complete()
                    ? new TextOutput(out, text.charset())
                    : TextOutput.judgedLater(out, () -> TextInput.judge(existing));
            CsvWriter.Lines lines = linesOf(table, start.text(), lastLineEnd(existing, text.charset()));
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

    private static Optional<String> lastLineEnd(Format.Source existing, Charset charset) {
        byte[] tail = tail(existing);
        return LINE_ENDS.stream()
                .filter(end -> endsWith(tail, end.getBytes(charset)))
                .findFirst();
    }

    private static boolean endsWith(byte[] bytes, byte[] end) {
        return bytes.length >= end.length
                && Arrays.equals(bytes, bytes.length - end.length, bytes.length, end, 0, end.length);
    }

    /** A stream over a local file knows how much is left, and skips it without reading. Any other is read through. */
    private static byte[] tail(Format.Source existing) {
        try (InputStream in = existing.bytes().open()) {
            for (int ahead = in.available(); ahead > TAIL; ahead = in.available()) {
                in.skipNBytes(ahead - TAIL);
            }
            byte[] buffer = new byte[8192];
            int length = 0;
            for (int count = 0; count >= 0; count = in.read(buffer, length, buffer.length - length)) {
                int filled = length + count;
                length = Math.min(filled, TAIL);
                System.arraycopy(buffer, filled - length, buffer, 0, length);
            }
            return Arrays.copyOf(buffer, length);
        } catch (IOException failure) {
            throw TextInput.unreadable(existing.name(), failure);
        }
    }
}
