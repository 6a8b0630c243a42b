package dev.sluice.operations.sql.embedded;

import static java.util.Objects.requireNonNull;

import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.analysis.TableSource;
import dev.sluice.operations.spi.RunContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The tables that a query may name. Of two with one name, a declared table comes first, then {@code input}, then an
 * input under its logical name.
 */
final class Sources {
    static final String INPUT = "input";

    private final Map<String, TableSource> declared = new LinkedHashMap<>();
    private final Map<String, List<Resource>> flow = new LinkedHashMap<>();

    Sources(Map<String, TableSource> declared, List<Resource> inputs) {
        declared.forEach((name, source) -> this.declared.put(QueryOutline.fold(name), source));
        if (!inputs.isEmpty()) {
            flow.put(INPUT, inputs);
        }
        for (Resource input : inputs) {
            String name = QueryOutline.fold(input.logicalName());
            if (!name.equals(INPUT)) {
                flow.computeIfAbsent(name, key -> new ArrayList<>()).add(input);
            }
        }
    }

    boolean isDeclared(String name) {
        return declared.containsKey(name);
    }

    boolean has(String name) {
        return declared.containsKey(name) || flow.containsKey(name);
    }

    /** Reads the table through, for its types. */
    QueryTable find(String name, RunContext context) {
        TableSource source = declared.get(name);
        List<Resource> parts = source == null ? requireNonNull(flow.get(name)) : List.of(source.find(context));
        return QueryTable.of(name, parts, context);
    }

    List<String> names() {
        return Stream.concat(declared.keySet().stream(), flow.keySet().stream())
                .distinct()
                .toList();
    }
}
