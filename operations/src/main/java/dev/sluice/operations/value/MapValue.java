package dev.sluice.operations.value;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Values by name, in the order in which they were written. As a scope, it gives its entries. */
public final class MapValue implements Value, Scope {
    private final Map<String, Integer> indexes;
    private final IntFunction<Value> values;
    private final @Nullable Scope unlisted;

    /** The rows of a table share one {@code indexes}, whose order is the map's. */
    MapValue(Map<String, Integer> indexes, IntFunction<Value> values) {
        this(indexes, values, null);
    }

    private MapValue(Map<String, Integer> indexes, IntFunction<Value> values, @Nullable Scope unlisted) {
        this.indexes = indexes;
        this.values = values;
        this.unlisted = unlisted;
    }

    /** A copy of {@code entries}, in their order. */
    public static MapValue of(Map<String, ? extends Value> entries) {
        return new RecordShape(List.copyOf(entries.keySet())).map(List.copyOf(entries.values()));
    }

    /** The same entries. Any other name, such as another spelling of a key, is looked up in {@code others}. */
    public MapValue orElse(Scope others) {
        return new MapValue(indexes, values, others);
    }

    @Override
    public @Nullable Value get(String name) {
        Integer index = indexes.get(name);
        if (index != null) {
            return values.apply(index);
        }
        return unlisted == null ? null : unlisted.get(name);
    }

    @Override
    public Set<String> names() {
        return Collections.unmodifiableSet(indexes.keySet());
    }

    public int size() {
        return indexes.size();
    }

    /** A copy of its entries, in order. */
    public Map<String, Value> entries() {
        Map<String, Value> entries = new LinkedHashMap<>();
        indexes.forEach((name, index) -> entries.put(name, values.apply(index)));
        return entries;
    }

    @Override
    public boolean isTruthy() {
        return !indexes.isEmpty();
    }

    @Override
    public String description() {
        return "a map";
    }

    @Override
    public String text() {
        return "[object]";
    }

    @Override
    public String toJson() {
        return ValueWriter.gather(out -> ValueWriter.json(this, out));
    }

    @Override
    public String toCell() {
        return toJson();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof MapValue map && entries().equals(map.entries());
    }

    @Override
    public int hashCode() {
        return entries().hashCode();
    }

    @Override
    public String toString() {
        return entries().toString();
    }
}
