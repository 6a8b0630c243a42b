package dev.sluice.connections.system.jdbc.sqlite;

import static java.util.stream.Collectors.joining;

import dev.sluice.connections.system.jdbc.dialect.Clearance;
import dev.sluice.connections.system.jdbc.dialect.Dialect;
import dev.sluice.connections.system.jdbc.dialect.Relation;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sqlite.SQLiteErrorCode;

/** SQLite cannot drop a foreign key, and keeps no account of what a view reads. */
final class SqliteClearance extends Clearance {
    SqliteClearance(Session session, Dialect dialect) {
        super(session, dialect);
    }

    /** The views that depended on the relations are those that worked before, and no longer do. */
    @Override
    public void drop(List<Relation> relations, boolean cascade) throws SQLException {
        ignoreForeignKeys();
        List<Relation> dependents = workingViews();
        for (Relation relation : relations) {
            dropOne(relation);
        }
        dependents.removeAll(relations);
        dependents.removeAll(workingViews());
        if (!cascade && !dependents.isEmpty()) {
            throw stillNeeded(
                    session,
                    relations.stream().map(Relation::path).collect(joining(", ")),
                    dependents.stream().map(Relation::path).toList());
        }
        for (Relation view : dependents) {
            dropOne(view);
        }
    }

    @Override
    public void empty(List<Relation> tables) throws SQLException {
        session.execute("pragma defer_foreign_keys = on");
        for (Relation table : tables) {
            session.execute("delete from " + dialect.quote(table.name()));
        }
    }

    /** A drop begins with a delete, which foreign keys would pass on. They can be turned off only between transactions. */
    private void ignoreForeignKeys() throws SQLException {
        session.retire();
        dialect.rollBack(session.connection());
        session.execute("pragma foreign_keys = off");
        dialect.begin(session.connection(), true);
    }

    private void dropOne(Relation relation) throws SQLException {
        session.execute("drop " + relation.kind().keyword() + " " + dialect.quote(relation.name()));
    }

    private List<Relation> workingViews() throws SQLException {
        List<Relation> working = new ArrayList<>();
        for (Relation relation : dialect.catalog().relations(session, Optional.empty())) {
            if (relation.isView() && findsItsTables(relation)) {
                working.add(relation);
            }
        }
        return working;
    }

    private boolean findsItsTables(Relation view) throws SQLException {
        try {
            session.prepare("select * from " + dialect.quote(view.name())).close();
            return true;
        } catch (SQLException e) {
            if (SqliteDialect.primaryCode(e) != SQLiteErrorCode.SQLITE_ERROR) {
                throw e;
            }
            return false;
        }
    }
}
