package dev.sluice.connections.format.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.format.TextAttributes;
import dev.sluice.connections.format.encoding.TextInput;
import dev.sluice.connections.format.encoding.TextOutput;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;

/** CSV and TSV differ only in the delimiter that they write, and assume for a file that shows none. */
abstract sealed class DelimitedFormat implements Format permits CsvFormat, TsvFormat {
    private final char usualDelimiter;

    DelimitedFormat(char usualDelimiter) {
        this.usualDelimiter = usualDelimiter;
    }

    @Override
    public ArgumentSpec attributes() {
        return CsvAttributes.ALL;
    }

    @Override
    public RowReader read(Source source, ReadOptions options) {
        TextInput text = TextInput.open(source);
        try {
            CharWindow window = new CharWindow(text, source.name());
            return new CsvTable(source, window, usualDelimiter).rows(window, text::close, options);
        } catch (RuntimeException failure) {
            text.close();
            throw failure;
        }
    }

    @Override
    public RowWriter write(OutputStream out, Schema schema, Arguments attributes) {
        TextOutput output =
                new TextOutput(out, attributes.get(TextAttributes.CHARACTER_SET).orElse(UTF_8));
        Syntax syntax = Syntax.of(attributes.get(CsvAttributes.DELIMITER).orElse(usualDelimiter), attributes);
        CsvWriter writer = new CsvWriter(output, syntax, attributes, CsvWriter.Lines.OF_NEW_FILE);
        writer.writeHeader(schema);
        return writer;
    }

    @Override
    public RowWriter append(Source existing, OutputStream out) {
        return Continuation.of(existing, out, usualDelimiter);
    }

    @Override
    public List<Detail> describe(Source source) {
        Charset charset = TextInput.judge(source);
        CsvTable table = tableOf(source);
        char delimiter = table.layout().syntax().delimiter();
        long headerLine = table.schema().named() ? table.layout().firstLine() : 0;
        List<Detail> details = new ArrayList<>(List.of(
                new Detail(TextAttributes.CHARACTER_SET, charset.name()),
                new Detail(CsvAttributes.DELIMITER, delimiter == '\t' ? "tab" : String.valueOf(delimiter)),
                new Detail(TextAttributes.HEADER_ROW_ID, Long.toString(headerLine))));
        source.attributes()
                .get(CsvAttributes.QUOTE)
                .ifPresent(quote -> details.add(new Detail(CsvAttributes.QUOTE, quote.toString())));
        details.addAll(table.survey().describe(TextAttributes.notation(source.attributes())));
        return details;
    }

    /** Reads the file's start. */
    CsvTable tableOf(Source source) {
        try (TextInput text = TextInput.open(source)) {
            return new CsvTable(source, new CharWindow(text, source.name()), usualDelimiter);
        }
    }
}
