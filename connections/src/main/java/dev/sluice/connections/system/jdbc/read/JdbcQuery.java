package dev.sluice.connections.system.jdbc.read;

import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.store.RowContent;
import dev.sluice.connections.system.jdbc.database.Database;
import dev.sluice.connections.system.jdbc.script.Scripting;
import dev.sluice.connections.system.jdbc.script.SqlStatement;
import dev.sluice.connections.system.jdbc.session.Session;
import dev.sluice.connections.uri.DataUri;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;

/** A user's query, which a cursor follows as it would a view: the database is asked for each range of keys. */
record JdbcQuery(Database database, SqlStatement query, RowContent identity) implements ReadInOrder {
    @Override
    public DataUri uri() {
        return identity.uri();
    }

    @Override
    public String name() {
        return identity.name();
    }

    @Override
    public String parent() {
        return identity.parent();
    }

    @Override
    public String absolutePath() {
        return identity.absolutePath();
    }

    @Override
    public boolean exists() {
        return identity.exists();
    }

    @Override
    public OrderedReads reads() {
        return new OrderedReads(database, uri(), "run " + query.place(), this::queries);
    }

    private TableQueries queries(Session session) throws SQLException {
        Scripting scripting = database.dialect().scripting();
        String source = "(" + query.toPrepare(scripting.syntax()) + ") followed";
        try (PreparedStatement statement = session.prepare("select * from " + source + " where 1 = 0");
                ResultSet none = statement.executeQuery()) {
            Schema declared = scripting.schemaOf(none.getMetaData());
            for (int column = 0; column < declared.size(); column++) {
                if (!declared.column(column).name().equals(none.getMetaData().getColumnLabel(column + 1))) {
                    throw new DataException(query.place() + ": a query that a cursor follows must give each column a"
                            + " name of its own, and column " + (column + 1) + " has none.");
                }
            }
            return new TableQueries(session, database.dialect(), uri().toString(), source, declared);
        } catch (SQLException failure) {
            throw SqlRun.blame(session, query, failure);
        }
    }
}
