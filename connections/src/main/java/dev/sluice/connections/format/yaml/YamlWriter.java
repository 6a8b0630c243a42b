package dev.sluice.connections.format.yaml;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.data.Values;
import dev.sluice.connections.failure.Place;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.HeaderNames;
import dev.sluice.connections.format.TextAttributes;
import dev.sluice.connections.format.encoding.LineEnds;
import dev.sluice.connections.format.encoding.TextInput;
import dev.sluice.connections.format.encoding.TextOutput;
import dev.sluice.connections.format.json.JsonAttributes;
import dev.sluice.connections.format.json.JsonValues;
import dev.sluice.connections.format.typed.TypedWriter;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes a list of maps. Every value that is not a plain word is spelt as in JSON, which YAML reads too. */
final class YamlWriter extends TypedWriter {
    private static final int FLUSH_AT = 32_768;
    private static final int LONGEST_SIMPLE_KEY = 1000;

    /** Words that no version of YAML takes for anything but text. */
    private static final Pattern PLAIN =
            Pattern.compile("(?i)(?!(?:y|n|yes|no|on|off|true|false|null|e\\d++)$)\\p{L}[\\p{L}\\d_ .-]*+(?<! )");

    /** What JSON leaves as it is, and YAML forbids or takes for a line end. */
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\x7F-\\x9F\\u2028\\u2029\\uFEFF\\x{FFFE}\\x{FFFF}]");

    private final TextOutput output;
    private final Frame frame;
    private final JsonValues json = new JsonValues();
    private final List<String> keys;
    private final StringBuilder buffer = new StringBuilder();
    private boolean hasRows;

    /** What stands before the first row and before each line, what ends a line, and what stands for no rows. */
    private record Frame(String start, String indent, String lineEnd, String empty) {}

    private YamlWriter(TextOutput output, Frame frame, Schema schema, BinaryOperator<ColumnType> typing) {
        super(schema, typing);
        this.output = output;
        this.frame = frame;
        this.keys = HeaderNames.of(schema.names()).stream()
                .map(this::spell)
                .map(key -> key.length() > LONGEST_SIMPLE_KEY
                        ? "? " + key + frame.lineEnd() + frame.indent() + "  : "
                        : key + ": ")
                .toList();
    }

    static RowWriter open(OutputStream out, Schema schema, Arguments attributes) {
        JsonAttributes.checkForWriting(attributes);
        return new YamlWriter(
                new TextOutput(out, attributes.get(TextAttributes.CHARACTER_SET).orElse(UTF_8)),
                new Frame("", "", "\n", "[]\n"),
                schema,
                (given, inFile) -> inFile);
    }

    /** Adds items to the list of a file that has these columns, in its encoding and with its line end. */
    static RowWriter continuing(Format.Source existing, Schema columns, OutputStream out) {
        Charset charset = TextInput.judge(existing);
        Optional<String> lastEnd = LineEnds.last(existing, charset);
        String end = lastEnd.orElse("\n");
        Frame frame =
                new Frame(lastEnd.isEmpty() ? end : "", OpenList.indentOf(existing, lastEnd.isPresent()), end, "");
        return new YamlWriter(new TextOutput(out, charset), frame, columns, TypedWriter::typeToAdd);
    }

    @Override
    protected void startRow(Place place) {
        buffer.append(hasRows ? "" : frame.start());
        hasRows = true;
    }

    @Override
    protected void write(int column, @Nullable Object value) {
        buffer.append(frame.indent())
                .append(column == 0 ? "- " : "  ")
                .append(keys.get(column))
                .append(spell(value))
                .append(frame.lineEnd());
    }

    @Override
    protected void endRow() {
        if (buffer.length() >= FLUSH_AT) {
            output.write(buffer);
            buffer.setLength(0);
        }
    }

    @Override
    public void finish() {
        output.write(hasRows ? buffer : frame.empty());
        output.flush();
    }

    private String spell(@Nullable Object value) {
        StringBuilder spelt = new StringBuilder();
        if (value instanceof LocalDate
                || (value instanceof String word && PLAIN.matcher(word).matches())) {
            spelt.append(Values.text(value));
        } else {
            json.append(value, spelt);
        }
        String text = UNPRINTABLE
                .matcher(spelt)
                .replaceAll(found ->
                        "\\\\u" + HexFormat.of().toHexDigits(found.group().charAt(0)));
        output.check(text);
        return text;
    }
}
