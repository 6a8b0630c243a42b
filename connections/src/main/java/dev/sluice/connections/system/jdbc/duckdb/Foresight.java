package dev.sluice.connections.system.jdbc.duckdb;

import static java.util.stream.Collectors.joining;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Values;
import dev.sluice.connections.system.jdbc.catalog.TableName;
import dev.sluice.connections.system.jdbc.dialect.TableWrite;
import dev.sluice.connections.system.jdbc.duckdb.DuckDbCatalog.Constraint;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Asks whether rows would break a constraint, before they are written. A refusal by DuckDB itself ends the transaction,
 * which would have to be done over for each step in the search for a bad row. What is not foreseen, it still refuses.
 */
final class Foresight {
    /** The search goes in batches of no more than this. A larger write is better just tried. */
    static final int MOST_ROWS = 10_000;

    /** The column that numbers the rows. */
    static final String ROW = "sluice_row";

    private final Session session;
    private final DuckDbDialect dialect;
    private final TableWrite write;

    Foresight(Session session, DuckDbDialect dialect, TableWrite write) {
        this.session = session;
        this.dialect = dialect;
        this.write = write;
    }

    /** The first row that would be refused, by its number from 0. */
    record Breach(long row, String reason) {}

    /** Of the staged text that does not convert to one of DuckDB's own types. {@code staged} is numbered by {@link #ROW}. */
    Optional<Breach> firstUnconvertible(String staged) throws SQLException {
        List<Breach> found = new ArrayList<>();
        for (Column column : write.change().columns()) {
            if (column.type().kind() == ColumnType.Kind.OTHER) {
                String type = DuckDbTypes.ownName(column.type());
                String name = dialect.quote(column.name());
                String clause = "where " + name + " is not null and try_cast(" + name + " as " + type + ") is null";
                found.addAll(first(staged, List.of(column.name()), clause, "does not convert to " + type));
            }
        }
        return found.stream().min(Comparator.comparingLong(Breach::row));
    }

    /** {@code given} is a query in parentheses, numbered by {@link #ROW}. */
    Optional<Breach> firstBreach(String given) throws SQLException {
        TableName table = write.table().name();
        List<String> key = write.change().key();
        String rows = write.change().action().addsRows()
                ? given
                : "(select * from " + given + " as r where " + isIn(table, key, key) + ")";
        List<Constraint> rules = new ArrayList<>(dialect.catalog().constraints(session, table));
        if (key.isEmpty()) {
            rules.addAll(dialect.catalog().uniqueIndexes(session, table));
        }
        List<Breach> found = new ArrayList<>();
        for (Constraint rule : rules) {
            boolean isGiven =
                    !rule.columns().isEmpty() && write.change().names().containsAll(rule.columns());
            Optional<String> clause = isGiven ? breach(rule) : Optional.empty();
            if (clause.isPresent()) {
                String fault = "violates the " + (rule.type() + " constraint " + rule.check()).strip();
                found.addAll(first(rows, rule.columns(), clause.get(), fault));
            }
        }
        return found.stream().min(Comparator.comparingLong(Breach::row));
    }

    private List<Breach> first(String rows, List<String> columns, String clause, String fault) throws SQLException {
        String values = columns.stream()
                .map(column -> "coalesce(cast(" + dialect.quote(column) + " as varchar), 'null')")
                .collect(joining(" || ', ' || "));
        return session.query(
                "select " + ROW + ", " + values + " from " + rows + " as r " + clause + " order by 1 limit 1",
                row -> new Breach(
                        row.getLong(1),
                        Values.quoted(row.getString(2)) + " in " + String.join(", ", columns) + " " + fault + "."));
    }

    /** The clause that keeps just the rows that break the rule. */
    private Optional<String> breach(Constraint rule) {
        TableName table = write.table().name();
        String complete = rule.columns().stream()
                .map(column -> dialect.quote(column) + " is not null")
                .collect(joining(" and "));
        if (rule.type().equals("NOT NULL")) {
            return Optional.of("where not (" + complete + ")");
        } else if (!rule.check().isEmpty()) {
            return Optional.of("where not cast(" + rule.check() + " as boolean)");
        } else if (rule.isUnique() && write.change().key().isEmpty()) {
            return Optional.of(
                    "where " + complete + " qualify row_number() over (partition by " + dialect.quoteAll(rule.columns())
                            + " order by " + ROW + ") > 1 or " + isIn(table, rule.columns(), rule.columns()));
        } else if (!rule.parent().isEmpty() && !rule.parent().equalsIgnoreCase(table.table())) {
            TableName parent = new TableName(table.schema(), rule.parent());
            return Optional.of("where " + complete + " and not " + isIn(parent, rule.parentColumns(), rule.columns()));
        }
        return Optional.empty();
    }

    private String isIn(TableName table, List<String> theirs, List<String> ours) {
        String same = IntStream.range(0, ours.size())
                .mapToObj(i -> "t." + dialect.quote(theirs.get(i)) + " = r." + dialect.quote(ours.get(i)))
                .collect(joining(" and "));
        return "exists (select 1 from " + dialect.quote(table) + " as t where " + same + ")";
    }
}
