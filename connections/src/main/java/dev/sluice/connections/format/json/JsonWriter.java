package dev.sluice.connections.format.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.Place;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.HeaderNames;
import dev.sluice.connections.format.TextAttributes;
import dev.sluice.connections.format.encoding.LineEnds;
import dev.sluice.connections.format.encoding.TextInput;
import dev.sluice.connections.format.encoding.TextOutput;
import dev.sluice.connections.format.typed.Literal;
import dev.sluice.connections.format.typed.TypedWriter;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** Writes each row as an object on a line of its own. */
final class JsonWriter extends TypedWriter {
    private static final int FLUSH_AT = 32_768;

    private final TextOutput output;
    private final Frame frame;
    private final List<String> keys;
    private final JsonValues values = new JsonValues();
    private final StringBuilder buffer = new StringBuilder();
    private boolean hasRows;

    /** What stands around the objects, and what stands for none. */
    record Frame(String start, String between, String end, String empty) {
        static final Frame ARRAY = new Frame("[\n", ",\n", "\n]\n", "[]\n");
        static final Frame LINES = new Frame("", "\n", "\n", "");
    }

    private JsonWriter(TextOutput output, Frame frame, Schema schema, BinaryOperator<ColumnType> typing) {
        super(schema, typing);
        this.output = output;
        this.frame = frame;
        this.keys = HeaderNames.of(schema.names()).stream().map(this::key).toList();
    }

    static RowWriter ofNewFile(OutputStream out, Frame frame, Schema schema, Arguments attributes) {
        JsonAttributes.checkForWriting(attributes);
        TextOutput output =
                new TextOutput(out, attributes.get(TextAttributes.CHARACTER_SET).orElse(UTF_8));
        return new JsonWriter(output, frame, schema, (given, inFile) -> inFile);
    }

    /** Adds lines to a file that has these columns, in its encoding and with its line end. */
    static RowWriter continuing(Format.Source existing, Schema columns, OutputStream out) {
        Charset charset = TextInput.judge(existing);
        Optional<String> lastEnd = LineEnds.last(existing, charset);
        String end = lastEnd.orElse("\n");
        Frame frame = new Frame(lastEnd.isEmpty() ? end : "", end, end, "");
        return new JsonWriter(new TextOutput(out, charset), frame, columns, TypedWriter::typeToAdd);
    }

    /** Writes an array again as it is spelt, and adds objects with these columns to it. */
    static RowWriter extending(Format.Source existing, Schema columns, OutputStream out) {
        TextOutput output = new TextOutput(
                out, existing.attributes().get(TextAttributes.CHARACTER_SET).orElse(UTF_8));
        OpenArray.copy(existing, output);
        Frame frame = new Frame(Frame.ARRAY.between(), Frame.ARRAY.between(), Frame.ARRAY.end(), Frame.ARRAY.end());
        return new JsonWriter(output, frame, columns, TypedWriter::typeToAdd);
    }

    @Override
    protected void startRow(Place place) {
        buffer.append(hasRows ? frame.between() : frame.start()).append('{');
        hasRows = true;
    }

    @Override
    protected void write(int column, @Nullable Object value) {
        if (value instanceof String text) {
            output.check(text);
        } else if (value instanceof Literal.Nested nested) {
            output.check(nested.text());
        }
        if (column > 0) {
            buffer.append(',');
        }
        values.append(value, buffer.append(keys.get(column)));
    }

    @Override
    protected void endRow() {
        buffer.append('}');
        if (buffer.length() >= FLUSH_AT) {
            output.write(buffer);
            buffer.setLength(0);
        }
    }

    @Override
    public void finish() {
        output.write(buffer.append(hasRows ? frame.end() : frame.empty()));
        output.flush();
    }

    private String key(String name) {
        output.check(name);
        StringBuilder key = new StringBuilder();
        Walk.quote(name, key);
        return key.append(':').toString();
    }
}
