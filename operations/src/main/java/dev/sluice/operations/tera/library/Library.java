package dev.sluice.operations.tera.library;

import dev.sluice.operations.value.Value;
import java.time.Clock;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** The filters, tests and functions that templates can name. It never changes. */
public final class Library {
    /** The filter that the evaluator applies to a name that is undefined or null. */
    public static final String DEFAULT = "default";
    /** The filter that turns escaping off when it is the last. */
    public static final String SAFE = "safe";

    private final Map<String, Filter> filters;
    private final Map<String, Function<Call, Value>> functions;

    private Library(Map<String, Filter> filters, Map<String, Function<Call, Value>> functions) {
        this.filters = Collections.unmodifiableMap(filters);
        this.functions = Collections.unmodifiableMap(functions);
    }

    /** Tera's built-ins, with {@code now()} read from this clock. */
    public static Library builtIn(Clock clock) {
        Map<String, Filter> filters = new TreeMap<>();
        filters.put(DEFAULT, (value, call) -> value);
        filters.put(SAFE, (value, call) -> value);
        filters.put("date", DateFilter::date);
        TextFilters.addTo(filters);
        WebFilters.addTo(filters);
        NumberFilters.addTo(filters);
        ListFilters.addTo(filters);
        AttributeFilters.addTo(filters);
        GeneralFilters.addTo(filters);
        return new Library(filters, new TreeMap<>(Functions.all(clock)));
    }

    /** The same with one more filter. */
    public Library with(String name, Filter filter) {
        if (filters.containsKey(name)) {
            throw new IllegalArgumentException("There is a filter named " + name + " already");
        }
        Map<String, Filter> more = new TreeMap<>(filters);
        more.put(name, filter);
        return new Library(more, functions);
    }

    public Map<String, Filter> filters() {
        return filters;
    }

    public Map<String, Function<Call, Value>> functions() {
        return functions;
    }
}
