package dev.sluice.connections.system.jdbc.postgres;

import static java.util.stream.Collectors.joining;

import dev.sluice.connections.system.jdbc.catalog.Relation;
import dev.sluice.connections.system.jdbc.catalog.TableName;
import dev.sluice.connections.system.jdbc.dialect.Clearance;
import dev.sluice.connections.system.jdbc.dialect.Dialect;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** PostgreSQL takes many tables in one statement, and checks their foreign keys only at its end. */
final class PostgresClearance extends Clearance {
    PostgresClearance(Session session, Dialect dialect) {
        super(session, dialect);
    }

    @Override
    public void drop(List<Relation> relations, boolean cascade) throws SQLException {
        String ending = cascade ? " cascade" : "";
        List<Relation> tables = new ArrayList<>();
        for (Relation relation : relations) {
            String keyword = relation.kind().keyword();
            if (keyword.equals(Relation.Kind.TABLE.keyword())) {
                tables.add(relation);
            } else {
                session.execute("drop " + keyword + " if exists " + dialect.quote(relation.name()) + ending);
            }
        }
        if (!tables.isEmpty()) {
            session.execute("drop table " + names(tables) + ending);
        }
    }

    @Override
    public void empty(List<Relation> tables) throws SQLException {
        if (mayTruncate(tables)) {
            session.execute("truncate table " + names(tables));
            return;
        }
        String deletions = IntStream.range(0, tables.size())
                .mapToObj(i -> "d" + i + " as (delete from "
                        + dialect.quote(tables.get(i).name()) + ")")
                .collect(joining(", "));
        session.execute("with " + deletions + " select");
    }

    /** TRUNCATE ignores row-level security, and is refused if any other table refers to one, even with no rows. */
    private boolean mayTruncate(List<Relation> tables) throws SQLException {
        Set<TableName> names = tables.stream().map(Relation::name).collect(Collectors.toSet());
        for (Relation table : tables) {
            if (table.kind() != Relation.Kind.TABLE
                    || !names.containsAll(dialect.catalog().referrers(session, table.name()))) {
                return false;
            }
        }
        return true;
    }

    private String names(List<Relation> tables) {
        return tables.stream().map(table -> dialect.quote(table.name())).collect(joining(", "));
    }
}
