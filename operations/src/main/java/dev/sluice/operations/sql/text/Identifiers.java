package dev.sluice.operations.sql.text;

import dev.sluice.operations.value.MapValue;
import dev.sluice.operations.value.Value;
import java.util.Map;
import java.util.Optional;

/** What the filter {@code identifier} gives: names, which are quoted only once it is known where they stand. */
final class Identifiers {
    static final String FILTER = "identifier";

    /** No data has such a key. */
    private static final String KEY = "\0identifier";

    private Identifiers() {}

    static Value mark(Value names) {
        return MapValue.of(Map.of(KEY, names));
    }

    /** The name, or the list of names, if the filter gave the value. */
    static Optional<Value> within(Value value) {
        return value instanceof MapValue map ? Optional.ofNullable(map.get(KEY)) : Optional.empty();
    }
}
