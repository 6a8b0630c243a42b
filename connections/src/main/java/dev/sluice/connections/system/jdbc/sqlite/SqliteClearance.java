package dev.sluice.connections.system.jdbc.sqlite;

import dev.sluice.connections.system.jdbc.catalog.Relation;
import dev.sluice.connections.system.jdbc.dialect.Dialect;
import dev.sluice.connections.system.jdbc.dialect.ProbingClearance;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.SQLException;
import java.util.List;
import org.sqlite.SQLiteErrorCode;

/** SQLite cannot drop a foreign key, and keeps no account of what a view reads. */
final class SqliteClearance extends ProbingClearance {
    SqliteClearance(Session session, Dialect dialect) {
        super(session, dialect);
    }

    @Override
    protected boolean isBrokenView(SQLException failure) {
        return SqliteDialect.primaryCode(failure) == SQLiteErrorCode.SQLITE_ERROR;
    }

    @Override
    public void drop(List<Relation> relations, boolean cascade) throws SQLException {
        ignoreForeignKeys();
        super.drop(relations, cascade);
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
}
