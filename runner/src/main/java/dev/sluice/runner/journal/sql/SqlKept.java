package dev.sluice.runner.journal.sqlite;

import dev.sluice.connections.uri.DataUri;
import dev.sluice.runner.journal.KeptRegister;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.OptionalLong;

/** The table {@code kept}. */
record SqliteKept(Database database, String pipeline, Clock clock) implements KeptRegister {
    private static final Duration REMEMBERED_WHILE_MISSING = Duration.ofDays(7);

    static void put(Sql sql, String pipeline, List<Kept> sources) throws SQLException {
        sql.forEach(
                sources,
                """
                insert or replace into kept (pipeline, uri, size, version, identity, checksum, delivered)
                values (?, ?, ?, ?, ?, ?, ?)""",
                kept -> Parameters.of(pipeline, kept.uri(), kept.fingerprint())
                        .and(kept.checksum().stream().boxed().findFirst(), kept.delivered()));
    }

    static void delete(Sql sql, String pipeline, List<DataUri> sources) throws SQLException {
        sql.forEach(sources, "delete from kept where pipeline = ? and uri = ?", uri -> Parameters.of(pipeline, uri));
    }

    @Override
    public List<Kept> present() {
        return database.read(sql -> sql.list(
                "select * from kept where pipeline = ? and missing_since is null", SqliteKept::kept, pipeline));
    }

    @Override
    public List<Kept> returned(Collection<DataUri> sources) {
        List<Kept> found = database.read(sql -> sql.listForEach(
                sources,
                "select * from kept where pipeline = ? and uri = ? and missing_since >= ?",
                uri -> Parameters.of(pipeline, uri, oldestRemembered()),
                SqliteKept::kept));
        if (!found.isEmpty()) {
            update(found);
        }
        return found;
    }

    @Override
    public void missing(Collection<DataUri> sources) {
        Instant now = clock.instant();
        database.write(sql -> {
            sql.forEach(
                    sources,
                    "update kept set missing_since = ? where pipeline = ? and uri = ?",
                    uri -> Parameters.of(now, pipeline, uri));
            sql.update("delete from kept where missing_since < ?", oldestRemembered());
        });
    }

    @Override
    public void update(List<Kept> sources) {
        database.write(sql -> put(sql, pipeline, sources));
    }

    private Instant oldestRemembered() {
        return clock.instant().minus(REMEMBERED_WHILE_MISSING);
    }

    private static Kept kept(ResultSet row) throws SQLException {
        OptionalLong checksum =
                row.getObject("checksum") == null ? OptionalLong.empty() : OptionalLong.of(row.getLong("checksum"));
        return new Kept(Columns.uri(row, "uri"), Columns.fingerprint(row, ""), checksum, row.getBoolean("delivered"));
    }
}
