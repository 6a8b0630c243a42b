package dev.sluice.connections.system.jdbc.duckdb;

import static java.util.stream.Collectors.joining;

import dev.sluice.connections.data.Values;
import dev.sluice.connections.store.RefusedException;
import dev.sluice.connections.system.jdbc.dialect.TableName;
import dev.sluice.connections.system.jdbc.dialect.TableWrite;
import dev.sluice.connections.system.jdbc.duckdb.DuckDbCatalog.Constraint;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.SQLException;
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

    private final Session session;
    private final DuckDbDialect dialect;
    private final TableWrite write;

    Foresight(Session session, DuckDbDialect dialect, TableWrite write) {
        this.session = session;
        this.dialect = dialect;
        this.write = write;
    }

    /** {@code given} is a query in parentheses. */
    void requireAcceptable(String given, String doing) throws SQLException {
        List<String> key = write.change().key();
        String rows = write.change().action().addsRows()
                ? given
                : "(select * from " + given + " as r where "
                        + isIn(write.table().name(), key, key) + ")";
        for (Constraint rule :
                dialect.catalog().constraints(session, write.table().name())) {
            if (rule.columns().isEmpty() || !write.change().names().containsAll(rule.columns())) {
                continue;
            }
            Optional<String> breach = breach(rule);
            if (breach.isEmpty()) {
                continue;
            }
            String values = rule.columns().stream()
                    .map(column -> "coalesce(cast(" + dialect.quote(column) + " as varchar), 'null')")
                    .collect(joining(" || ', ' || "));
            String sql = "select " + values + " from " + rows + " as r " + breach.get() + " limit 1";
            for (String found : session.query(sql, row -> row.getString(1))) {
                String reason = Values.quoted(found) + " in " + String.join(", ", rule.columns()) + " violates the "
                        + (rule.type() + " constraint " + rule.check()).strip() + ".";
                throw new RefusedException(session.failures().sentence(doing, reason), null);
            }
        }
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
            return Optional.of("where " + complete + " qualify count(*) over (partition by "
                    + dialect.quoteAll(rule.columns()) + ") > 1 or " + isIn(table, rule.columns(), rule.columns()));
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
