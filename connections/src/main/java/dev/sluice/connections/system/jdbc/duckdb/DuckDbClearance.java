package dev.sluice.connections.system.jdbc.duckdb;

import static java.util.stream.Collectors.joining;

import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.system.jdbc.catalog.Relation;
import dev.sluice.connections.system.jdbc.catalog.TableName;
import dev.sluice.connections.system.jdbc.dialect.ProbingClearance;
import dev.sluice.connections.system.jdbc.duckdb.DuckDbCatalog.Constraint;
import dev.sluice.connections.system.jdbc.session.Fault;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.IntStream;

/** DuckDB cannot drop a foreign key, and takes a deleted row for one that still refers until the commit. */
final class DuckDbClearance extends ProbingClearance {
    private final DuckDbCatalog catalog;

    DuckDbClearance(Session session, DuckDbDialect dialect) {
        super(session, dialect);
        this.catalog = dialect.catalog();
    }

    @Override
    protected boolean isBrokenView(SQLException failure) {
        return dialect.classify(failure) != Fault.LOST;
    }

    @Override
    public void drop(List<Relation> relations, boolean cascade) throws SQLException {
        List<TableName> names = relations.stream().map(Relation::name).toList();
        for (Relation relation : relations) {
            for (TableName referrer : catalog.referrers(session, relation.name())) {
                if (!names.contains(referrer)) {
                    String reason = "a foreign key of " + referrer.table() + " refers to it, and DuckDB cannot drop a"
                            + " foreign key. Drop the tables together.";
                    throw new InvalidException(session.failures().sentence("drop table " + relation.path(), reason));
                }
            }
        }
        super.drop(relations, cascade);
    }

    /** Tables that refer to one another are emptied in a commit each. DuckDB has no way to make a cycle of them. */
    @Override
    public void empty(List<Relation> tables) throws SQLException {
        for (Relation table : tables) {
            if (!catalog.referrers(session, table.name()).isEmpty()) {
                commit();
            }
            deleteLeavesFirst(table.name());
        }
    }

    private void deleteLeavesFirst(TableName table) throws SQLException {
        String delete = "delete from " + dialect.quote(table) + " as parent";
        String hasChild = catalog.constraints(session, table).stream()
                .filter(key -> key.parent().equalsIgnoreCase(table.table()))
                .map(key -> "exists (select 1 from " + dialect.quote(table) + " as child where " + refers(key) + ")")
                .collect(joining(" or "));
        while (!hasChild.isEmpty() && session.execute(delete + " where not (" + hasChild + ")") > 0) {
            commit();
        }
        session.execute(delete);
    }

    private String refers(Constraint key) {
        return IntStream.range(0, key.columns().size())
                .mapToObj(i -> "child." + dialect.quote(key.columns().get(i)) + " = parent."
                        + dialect.quote(key.parentColumns().get(i)))
                .collect(joining(" and "));
    }

    private void commit() throws SQLException {
        session.commit();
        session.restart();
    }
}
