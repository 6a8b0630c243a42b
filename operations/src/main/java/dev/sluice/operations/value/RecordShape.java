package dev.sluice.operations.value;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** Makes many maps that have the same keys, without indexing those for each. */
public final class RecordShape {
    private final Map<String, Integer> indexes = new LinkedHashMap<>();

    public RecordShape(List<String> keys) {
        for (int index = 0; index < keys.size(); index++) {
            indexes.putIfAbsent(keys.get(index), index);
        }
    }

    /** The map of these values, one for each key and in their order. */
    public MapValue map(List<Value> values) {
        return view(List.copyOf(values)::get);
    }

    /** A map that asks for a value, by the index of its key, each time that it is wanted. The answers must not change. */
    public MapValue view(IntFunction<Value> values) {
        return new MapValue(indexes, values);
    }
}
