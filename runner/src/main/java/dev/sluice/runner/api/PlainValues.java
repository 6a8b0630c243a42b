package dev.sluice.runner.api;

import dev.sluice.connections.config.Node;
import dev.sluice.connections.config.Position;
import dev.sluice.operations.value.ListValue;
import dev.sluice.operations.value.MapValue;
import dev.sluice.operations.value.Sequence;
import dev.sluice.operations.value.Value;
import java.math.BigDecimal;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns what a Java program gives into what a manifest would hold. */
final class PlainValues {

    private PlainValues() {}

    /** A copy, which later changes to a map or a list do not reach. */
    static Value toValue(@Nullable Object plain) {
        if (plain instanceof Value value) {
            return value;
        } else if (plain instanceof Map<?, ?> map) {
            Map<String, Value> entries = new LinkedHashMap<>();
            map.forEach((key, value) -> entries.put(toValue(key).text(), toValue(value)));
            return MapValue.of(entries);
        } else if (plain instanceof Collection<?> items) {
            return new ListValue(items.stream().map(PlainValues::toValue).toList());
        } else if (plain instanceof Number number) {
            return number(number);
        } else if (plain instanceof Boolean truth) {
            return Value.of(truth.booleanValue());
        }
        return plain == null ? Value.NULL : Value.of(text(plain));
    }

    /** Text counts as quoted, so that {@code "007"} stays text. */
    static Node toNode(Value value, Position position) {
        if (value instanceof MapValue map) {
            Map<String, Node> entries = new LinkedHashMap<>();
            map.entries().forEach((key, inner) -> entries.put(key, toNode(inner, position)));
            return mapping(entries, position);
        } else if (value instanceof Sequence sequence) {
            List<Node> items = new ArrayList<>();
            sequence.forEach(item -> items.add(toNode(item, position)));
            return new Node.Sequence(items, position);
        } else if (value instanceof Value.Null) {
            return new Node.Empty(position);
        }
        return new Node.Scalar(value.text(), !(value instanceof Value.Text), position);
    }

    static Node mapping(Map<String, Node> entries, Position position) {
        List<Node.Entry> written = entries.entrySet().stream()
                .map(entry -> new Node.Entry(
                        new Node.Scalar(entry.getKey(), false, entry.getValue().position()), entry.getValue()))
                .toList();
        return new Node.Mapping(written, position);
    }

    private static Value number(Number number) {
        if (number instanceof Long || number instanceof Integer || number instanceof Short || number instanceof Byte) {
            return Value.of(number.longValue());
        } else if (number instanceof Double || number instanceof Float) {
            // By its digits, or 0.1f would be 0.10000000149.
            return Value.of(Double.parseDouble(number.toString()));
        }
        return Value.of(new BigDecimal(number.toString()));
    }

    private static String text(Object plain) {
        if (plain instanceof Path path) {
            return path.toAbsolutePath().toString();
        } else if (plain instanceof Enum<?> constant) {
            return constant.name();
        } else if (plain instanceof CharSequence
                || plain instanceof Character
                || plain instanceof Duration
                || plain instanceof Temporal
                || plain instanceof ZoneId
                || plain instanceof Charset
                || plain instanceof URI) {
            return plain.toString();
        }
        throw new IllegalArgumentException("A " + plain.getClass().getTypeName()
                + " is not a plain value. Give a text, number, boolean, duration, date, path, collection or map.");
    }
}
