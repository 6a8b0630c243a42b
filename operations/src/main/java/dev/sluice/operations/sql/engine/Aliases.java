package dev.sluice.operations.sql.engine;

import static java.util.stream.Collectors.joining;

import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.RowContent;
import dev.sluice.connections.system.jdbc.JdbcConnection;
import dev.sluice.operations.analysis.JoinedNames;
import dev.sluice.operations.sql.text.Outline;
import dev.sluice.operations.sql.text.Query;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** The names that a step gives to tables of the database that its query runs on. They become a {@code with} clause. */
final class Aliases {
    private static final String INPUT = "input";

    private final JdbcConnection database;
    private final Query query;
    private final Outline outline;
    private final Map<String, String> selects = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Set<String> declared = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    private boolean readsInputs;

    Aliases(JdbcConnection database, Query query) {
        this.database = database;
        this.query = query;
        this.outline = new Outline(query, database.syntax());
    }

    void declare(String name, Resource table) {
        declared.add(name);
        String own = sqlNameOf(table).orElseThrow(() -> notThere(table));
        if (!table.uri().path().equalsIgnoreCase(name) && outline.mayRead(name)) {
            selects.put(name, "select * from " + own);
        }
    }

    /** Names the inputs, where the query asks for them and nothing else has the name. */
    void offer(List<Resource> inputs) {
        Map<String, List<Resource>> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        inputs.forEach(input -> byName.computeIfAbsent(input.logicalName(), name -> new ArrayList<>())
                .add(input));
        if (!inputs.isEmpty()) {
            byName.put(INPUT, inputs);
        }
        byName.forEach((name, parts) -> {
            if (isWanted(name)
                    && (outline.surelyReads(name)
                            || parts.stream().allMatch(part -> sqlNameOf(part).isPresent()))) {
                selects.put(name, union(parts));
                readsInputs = true;
            }
        });
    }

    boolean lacksInput() {
        return outline.surelyReads(INPUT) && isWanted(INPUT);
    }

    boolean readsInputs() {
        return readsInputs;
    }

    Query query() {
        return selects.isEmpty()
                ? query
                : outline.with(selects.entrySet().stream()
                        .map(alias -> database.quote(alias.getKey()) + " as (" + alias.getValue() + ")")
                        .collect(joining(", ")));
    }

    private boolean isWanted(String name) {
        return !declared.contains(name)
                && outline.mayRead(name)
                && !database.resolve(name).exists();
    }

    /** Joins tables by the names of their columns. */
    private String union(List<Resource> parts) {
        List<String> tables = parts.stream()
                .map(part -> sqlNameOf(part).orElseThrow(() -> notThere(part)))
                .toList();
        List<List<String>> headers =
                parts.stream().map(part -> part.schema().names()).toList();
        List<String> all = new ArrayList<>();
        for (List<String> header : headers) {
            int[] places = JoinedNames.placesAmong(all, header);
            IntStream.range(0, places.length)
                    .filter(index -> places[index] < 0)
                    .forEach(index -> all.add(header.get(index)));
        }
        StringJoiner union = new StringJoiner(" union all ");
        for (int part = 0; part < parts.size(); part++) {
            List<String> header = headers.get(part);
            int[] places = JoinedNames.placesAmong(all, header);
            List<String> values = new ArrayList<>(Collections.nCopies(all.size(), "null"));
            IntStream.range(0, places.length)
                    .forEach(index -> values.set(places[index], database.quoteExactly(header.get(index))));
            union.add(IntStream.range(0, all.size())
                    .mapToObj(index -> values.get(index) + " as " + database.quoteExactly(all.get(index)))
                    .collect(joining(", ", "select ", " from " + tables.get(part))));
        }
        return union.toString();
    }

    /** Columns that a {@code data-def} declares are converted as they are read, which the server cannot do. */
    private Optional<String> sqlNameOf(Resource table) {
        return table.content() instanceof RowContent rows
                        && table.definition().columns().isEmpty()
                ? database.nameInQueries(rows)
                : Optional.empty();
    }

    private SluiceException notThere(Resource table) {
        return query.mistake(ConnectionEngine.notThere(table.toString(), database));
    }
}
