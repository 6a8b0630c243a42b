package dev.sluice.runner.store;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import dev.sluice.operations.value.GoneTable;
import dev.sluice.operations.value.ListValue;
import dev.sluice.operations.value.MapValue;
import dev.sluice.operations.value.Sequence;
import dev.sluice.operations.value.TableValue;
import dev.sluice.operations.value.Value;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Keeps results as JSON, so that each comes back of the kind that it was. Of a table, only the size is kept. */
public final class JsonValues {
    private static final String TABLE_SIZE = "$table";

    private JsonValues() {}

    /** A float always has an exponent, which tells it from an exact decimal. */
    public static String write(Value value) {
        if (value instanceof MapValue map) {
            return map.entries().entrySet().stream()
                    .map(entry -> Value.of(entry.getKey()).toJson() + ":" + write(entry.getValue()))
                    .collect(joining(",", "{", "}"));
        }
        if (value instanceof TableValue || value instanceof GoneTable) {
            return write(MapValue.of(Map.of(TABLE_SIZE, Value.of(((Sequence) value).size()))));
        }
        if (value instanceof ListValue list) {
            return list.items().stream().map(JsonValues::write).collect(joining(",", "[", "]"));
        }
        String json = value.toJson();
        return value instanceof Value.Real real && real.isFinite() && !json.contains("e") ? json + "e0" : json;
    }

    /** Reads what {@link #write} or {@link Value#toJson} wrote of a map. */
    public static MapValue read(String json) {
        JsonFactory factory = JsonFactory.builder()
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxStringLength(Integer.MAX_VALUE)
                        .build())
                .build();
        try (JsonParser parser = factory.createParser(json)) {
            parser.nextToken();
            return (MapValue) read(parser);
        } catch (IOException damaged) {
            throw new UncheckedIOException(damaged);
        }
    }

    private static Value read(JsonParser parser) throws IOException {
        return switch (parser.currentToken()) {
            case START_OBJECT -> readMap(parser);
            case START_ARRAY -> readList(parser);
            case VALUE_STRING -> Value.of(parser.getText());
            case VALUE_TRUE, VALUE_FALSE -> Value.of(parser.getBooleanValue());
            case VALUE_NUMBER_INT ->
                parser.getNumberType() == JsonParser.NumberType.BIG_INTEGER
                        ? Value.of(parser.getDecimalValue())
                        : Value.of(parser.getLongValue());
            case VALUE_NUMBER_FLOAT ->
                parser.getText().contains("e") ? Value.of(parser.getDoubleValue()) : Value.of(parser.getDecimalValue());
            default -> Value.NULL;
        };
    }

    private static Value readMap(JsonParser parser) throws IOException {
        Map<String, Value> entries = new LinkedHashMap<>();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
            String name = parser.currentName();
            parser.nextToken();
            entries.put(name, read(parser));
        }
        return entries.get(TABLE_SIZE) instanceof Value.Int size ? new GoneTable(size.value()) : MapValue.of(entries);
    }

    private static Value readList(JsonParser parser) throws IOException {
        List<Value> items = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            items.add(read(parser));
        }
        return new ListValue(items);
    }
}
