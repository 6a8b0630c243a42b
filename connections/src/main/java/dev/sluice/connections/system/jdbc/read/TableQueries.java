package dev.sluice.connections.system.jdbc.read;

import static java.util.stream.Collectors.joining;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.system.jdbc.catalog.Relation;
import dev.sluice.connections.system.jdbc.dialect.Dialect;
import dev.sluice.connections.system.jdbc.dialect.Query;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Writes the queries that read one table, view or query. */
final class TableQueries {
    private final Session session;
    private final Dialect dialect;
    private final String what;
    private final Schema declared;
    private final String from;

    TableQueries(Session session, Dialect dialect, Relation relation) throws SQLException {
        this(
                session,
                dialect,
                "table " + relation.path(),
                dialect.quote(relation.name()),
                dialect.catalog().structure(session, relation).schema());
    }

    /** {@code what} is for messages, and {@code source} is what follows {@code from}. */
    TableQueries(Session session, Dialect dialect, String what, String source, Schema declared) {
        this.session = session;
        this.dialect = dialect;
        this.what = what;
        this.declared = declared;
        this.from = " from " + source;
    }

    Schema declared() {
        return declared;
    }

    Query all() {
        return new Query("select " + dialect.quoteAll(declared.names()) + from);
    }

    /** The columns of these names, which may be in any case. */
    Schema key(List<String> names) {
        return declared.project(names.stream().mapToInt(this::indexOf).toArray());
    }

    Query greatest(Schema key) {
        String order = sortable(key).stream().map(column -> column + " desc").collect(joining(", "));
        return new Query(
                "select " + dialect.quoteAll(key.names()) + from + " order by " + order + " " + dialect.firstRowOnly());
    }

    /** A row with a null in its key lies in no range, and so would be passed over for ever. */
    void requireNoNulls(Schema key) throws SQLException {
        for (Column column : key.columns()) {
            String nulls =
                    "select 1" + from + " where " + dialect.quote(column.name()) + " is null " + dialect.firstRowOnly();
            if (column.nullable() && session.findsAny(nulls)) {
                throw new DataException(session.failures()
                        .sentence("follow " + what, "its cursor column " + column.name() + " holds a null."));
            }
        }
    }

    Query between(Schema key, Optional<List<String>> lowest, List<String> highest) throws SQLException {
        Schema actual = dialect.typesToRead(session, greatest(key), key);
        String order = String.join(", ", sortable(key));
        List<Query> bounds = new ArrayList<>(List.of(bound(start(key, highest), "<", parameters(actual, highest))));
        lowest.ifPresent(values -> bounds.add(bound(start(key, values), ">", parameters(actual, values))));
        String where = bounds.stream().map(Query::sql).collect(joining(" and ", " where ", ""));
        return new Query(
                all().sql() + where + " order by " + order,
                bounds.stream().flatMap(bound -> bound.parameters().stream()).toList());
    }

    /** The columns that there are values for. */
    private static Schema start(Schema key, List<String> values) {
        return key.project(IntStream.range(0, values.size()).toArray());
    }

    /** The condition that the key is at the values, or on this side of them. */
    private Query bound(Schema key, String side, List<Query.Parameter> values) {
        List<String> columns = sortable(key);
        List<String> gaps = key.columns().stream()
                .map(column -> dialect.sortable("?", column.type()))
                .toList();
        if (dialect.comparesRows()) {
            return new Query(
                    "(%s) %s= (%s)".formatted(String.join(", ", columns), side, String.join(", ", gaps)), values);
        }
        StringBuilder sql = new StringBuilder();
        List<Query.Parameter> parameters = new ArrayList<>();
        for (int i = 0; i < columns.size(); i++) {
            sql.append("%s %s= %s".formatted(columns.get(i), side, gaps.get(i)));
            parameters.add(values.get(i));
            if (i < columns.size() - 1) {
                sql.append(" and (%s %s %s or ".formatted(columns.get(i), side, gaps.get(i)));
                parameters.add(values.get(i));
            }
        }
        return new Query(sql + ")".repeat(columns.size() - 1), parameters);
    }

    private List<Query.Parameter> parameters(Schema key, List<String> values) {
        return IntStream.range(0, values.size())
                .mapToObj(
                        i -> new Query.Parameter(dialect.keyBinder(key.column(i).type()), values.get(i)))
                .toList();
    }

    private List<String> sortable(Schema key) {
        return key.columns().stream()
                .map(column -> dialect.sortable(dialect.quote(column.name()), column.type()))
                .toList();
    }

    private int indexOf(String name) {
        List<String> names = declared.names();
        String found = names.contains(name)
                ? name
                : names.stream().filter(name::equalsIgnoreCase).findFirst().orElseThrow(() -> noColumn(name));
        return names.indexOf(found);
    }

    private InvalidException noColumn(String name) {
        String reason = "it has no column " + name + ". Its columns are " + String.join(", ", declared.names()) + ".";
        return new InvalidException(session.failures().sentence("follow " + what, reason));
    }
}
