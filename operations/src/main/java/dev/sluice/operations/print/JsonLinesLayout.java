package dev.sluice.operations.print;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Converter;
import dev.sluice.connections.data.Converters;
import dev.sluice.connections.data.Inference;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.data.Values;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.Scratch;
import dev.sluice.operations.spi.StepContext;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A JSON object on each line, with exact numbers. */
final class JsonLinesLayout implements Layout {
    private final JsonFactory factory = new JsonFactory().setRootValueSeparator(null);

    @Override
    public void print(Resource input, RowReader rows, StepContext context) {
        Schema found = rows.schema();
        if (found.columns().stream().noneMatch(column -> column.type().equals(ColumnType.UNTYPED))) {
            write(rows, found, found, context.out());
            return;
        }
        // A type is known only after the last value. The rows are set aside, since a source may be a command that
        // must not run twice.
        try (Scratch.Spool spool = context.scratch().spool(input.logicalName(), found)) {
            Inference inference = new Inference(found);
            rows.forEach(batch -> {
                inference.add(batch);
                spool.append(batch);
            });
            spool.finish();
            try (RowReader again =
                    spool.content().open(ReadOptions.DEFAULT, context.catalog().cancellation())) {
                RowReader wanted = new Printer.WantedRows(again, Long.MAX_VALUE, context.out());
                write(wanted, found, inference.result(), context.out());
            }
        }
    }

    private void write(RowReader rows, Schema found, Schema typed, PrintWriter out) {
        List<Converter> converters = IntStream.range(0, found.size())
                .mapToObj(column -> converter(found.column(column), typed.column(column)))
                .toList();
        rows.forEach(batch -> out.write(lines(batch, typed, converters)));
    }

    private static Converter converter(Column found, Column typed) {
        if (!found.type().equals(ColumnType.UNTYPED)) {
            return value -> value;
        }
        return Converters.between(typed.typed(ColumnType.UNTYPED), typed.type());
    }

    private String lines(RowBatch batch, Schema typed, List<Converter> converters) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = factory.createGenerator(text)) {
            for (int row = 0; row < batch.size(); row++) {
                json.writeStartObject();
                for (int index = 0; index < typed.size(); index++) {
                    Column column = typed.column(index);
                    Object value = batch.get(row, index);
                    json.writeFieldName(column.name());
                    writeValue(value == null ? null : converters.get(index).convert(value), column.type(), json);
                }
                json.writeEndObject();
                json.writeRaw('\n');
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return text.toString();
    }

    private void writeValue(@Nullable Object value, ColumnType type, JsonGenerator json) throws IOException {
        if (value == null) {
            json.writeNull();
        } else if (value instanceof Boolean truth) {
            json.writeBoolean(truth);
        } else if (value instanceof Long || value instanceof BigDecimal) {
            json.writeNumber(Values.text(value));
        } else if (value instanceof Double number && Double.isFinite(number)) {
            json.writeNumber(BigDecimal.valueOf(number).stripTrailingZeros().toPlainString());
        } else if (type.kind() == ColumnType.Kind.JSON && isOneJsonValue(Values.text(value))) {
            // Line breaks in JSON can only stand between its tokens.
            json.writeRawValue(Values.text(value).replace('\n', ' ').replace('\r', ' '));
        } else {
            json.writeString(Values.text(value));
        }
    }

    /** SQLite takes any text into a column that is declared as JSON. */
    private boolean isOneJsonValue(String text) throws IOException {
        try (JsonParser parser = factory.createParser(text)) {
            JsonToken first = parser.nextToken();
            parser.skipChildren();
            return first != null && parser.nextToken() == null;
        } catch (JsonProcessingException malformed) {
            return false;
        }
    }
}
