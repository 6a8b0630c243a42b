package dev.sluice.operations.sql.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import dev.sluice.operations.sql.text.Query;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What DuckDB's own parser finds in a query, before any of it runs. */
final class QueryOutline {
    /** Those that only make rows. Others read files, change settings, or run SQL that was not looked at. */
    private static final List<String> TABLE_FUNCTIONS =
            List.of("range", "generate_series", "unnest", "repeat", "repeat_row", "json_each", "json_tree");

    /** DuckDB bounds the depth itself. */
    private static final JsonFactory JSON = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Integer.MAX_VALUE)
                    .build())
            .build();

    private static final int LONGEST_EXCERPT = 200;

    private final Query query;
    private final Set<String> tables = new LinkedHashSet<>();
    private final Set<String> ownTables = new HashSet<>();
    private final Map<String, String> error = new HashMap<>();
    private int statements;
    private int functionAt;

    private QueryOutline(Query query) {
        this.query = query;
    }

    /** Refuses all but a single query that keeps to its tables. */
    static QueryOutline of(Query query, Sandbox sandbox) throws SQLException {
        String tree =
                sandbox.text("select json_serialize_sql(" + Sandbox.literal(query.sql()) + ", skip_null := true)");
        QueryOutline outline = new QueryOutline(query);
        outline.read(tree);
        outline.requireOneQuery();
        return outline;
    }

    /** As DuckDB compares names: in any case of the ASCII letters. */
    static String fold(String name) {
        StringBuilder folded = new StringBuilder(name.length());
        name.chars().forEach(c -> folded.append((char) (c < 0x80 ? Character.toLowerCase(c) : c)));
        return folded.toString();
    }

    /** The folded names of the tables that it reads. */
    Set<String> tables() {
        return tables;
    }

    /** Whether it has a {@code with} clause of this name. */
    boolean defines(String table) {
        return ownTables.contains(table);
    }

    private void read(String tree) {
        try (JsonParser parser = JSON.createParser(tree)) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                JsonStreamContext place = parser.getParsingContext();
                if (token.isScalarValue() && place.inObject()) {
                    note(place, parser.getText());
                } else if (token == JsonToken.START_OBJECT && "statements".equals(nameAbove(place, 2))) {
                    statements++;
                }
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private void note(JsonStreamContext place, String value) {
        String field = place.getCurrentName();
        if (place.getParent().inRoot()) {
            error.put(field, value);
        } else if (field.equals("table_name") && !value.isEmpty()) {
            tables.add(fold(value));
        } else if (field.equals("key") && "cte_map".equals(nameAbove(place, 3))) {
            ownTables.add(fold(value));
        } else if (field.equals("query_location")
                && value.length() < String.valueOf(Integer.MAX_VALUE).length()) {
            functionAt = Integer.parseInt(value);
        } else if (field.equals("function_name") && "function".equals(nameAbove(place, 1))) {
            requireAllowed(value);
        }
    }

    private static @Nullable String nameAbove(JsonStreamContext place, int levels) {
        JsonStreamContext above = place;
        for (int level = 0; level < levels && above != null; level++) {
            above = above.getParent();
        }
        return above == null ? null : above.getCurrentName();
    }

    private void requireAllowed(String function) {
        if (!TABLE_FUNCTIONS.contains(fold(function))) {
            byte[] bytes = query.sql().getBytes(UTF_8);
            int from = Math.min(functionAt, bytes.length);
            String rest = new String(bytes, from, Math.min(LONGEST_EXCERPT, bytes.length - from), UTF_8);
            String call = rest.indexOf(')') < 0 ? function : rest.substring(0, rest.indexOf(')') + 1);
            throw query.mistake("A query can reach nothing but its tables, so " + call.replaceAll("\\s+", " ")
                    + " is not allowed. Name a file under tables. The table functions that may be used are "
                    + String.join(", ", TABLE_FUNCTIONS) + ".");
        }
    }

    private void requireOneQuery() {
        if ("not implemented".equals(error.get("error_type"))) {
            throw query.mistake("This is not a single query. Write one select, and list a pivot's values with in."
                    + " Statements that change something are for execute.");
        } else if (error.containsKey("error_message")) {
            throw query.mistake("The query does not parse" + line() + ": " + error.get("error_message") + ".");
        } else if (statements != 1) {
            throw query.mistake("A sql step runs one query, and this text has " + statements + " statements.");
        }
    }

    private String line() {
        return Optional.ofNullable(error.get("position"))
                .map(at -> query.sql().codePoints().limit(Long.parseLong(at)))
                .map(before -> " on its line " + (before.filter(c -> c == '\n').count() + 1))
                .orElse("");
    }
}
