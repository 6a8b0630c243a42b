package dev.sluice.connections.system.jdbc.database;

import dev.sluice.connections.store.Fingerprint;
import dev.sluice.connections.store.Removal;
import dev.sluice.connections.system.jdbc.catalog.Relation;
import dev.sluice.connections.system.jdbc.dialect.Dialect;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.SQLException;
import java.util.Objects;
import java.util.Optional;

/** Drops or empties tables that are still as they were when they were taken. Each is one durable transaction. */
public final class TableRemoval implements Removal {
    private final Database database;
    private final Dialect dialect;

    public TableRemoval(Database database) {
        this.database = database;
        this.dialect = database.dialect();
    }

    /** What a table is pinned to. */
    public static Fingerprint state(Session session, Dialect dialect, Relation relation) throws SQLException {
        String version = dialect.versionAggregate(relation).orElse("''");
        String sql = "select count(*), " + version + " from " + dialect.quote(relation.name());
        Session.RowMapper<Fingerprint> mapper = row ->
                new Fingerprint(row.getLong(1), Objects.requireNonNullElse(row.getString(2), ""), relation.identity());
        return session.query(sql, mapper).get(0);
    }

    @Override
    public boolean detach(String path, Fingerprint expected, String token) {
        return change("drop table " + path, path, (session, relation) -> {
            dialect.lockToDrop(session, relation);
            Fingerprint state = state(session, dialect, relation);
            if (state.equals(expected)) {
                dialect.drop(session, relation);
            }
            return state.equals(expected);
        });
    }

    @Override
    public boolean empty(String path, Fingerprint expected, String token) {
        return change("empty table " + path, path, (session, relation) -> {
            dialect.lock(session, relation);
            Fingerprint state = state(session, dialect, relation);
            if (state.equals(expected)) {
                // Where there is no lock, a row may have come since the count. It is then rolled back with the rest.
                return dialect.truncate(session, relation).orElse(0) <= expected.size();
            }
            return state.size() == 0;
        });
    }

    /** A dropped table leaves nothing to destroy. */
    @Override
    public void purge(String path, String token) {}

    @Override
    public void sync() {}

    private boolean change(String doing, String path, Change change) {
        try (Session session = database.writeChore()) {
            boolean done = session.call(doing, () -> {
                Optional<Relation> relation = database.finder(session).find(path);
                return relation.isEmpty() || change.apply(session, relation.get());
            });
            if (done) {
                session.commit();
            }
            return done;
        }
    }

    private interface Change {
        boolean apply(Session session, Relation relation) throws SQLException;
    }
}
