package dev.sluice.runner.journal.sql;

import dev.sluice.connections.uri.DataUri;
import dev.sluice.runner.journal.KeptRegister;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;

/** The table {@code kept}. */
record SqlKept(Database database, String pipeline, Clock clock) implements KeptRegister {
    private static final Duration REMEMBERED_WHILE_MISSING = Duration.ofDays(7);

    static void put(Sql sql, String pipeline, List<Kept> sources) throws SQLException {
        sql.forEach(
                sources,
                """
                insert into kept (pipeline, uri, size, version, identity, checksum, delivered)
                values (?, ?, ?, ?, ?, ?, ?)
                on conflict (pipeline, uri) do update set size = excluded.size, version = excluded.version,
                    identity = excluded.identity, checksum = excluded.checksum, delivered = excluded.delivered,
                    missing_since = null""",
                kept -> Parameters.of(pipeline, kept.uri(), kept.fingerprint())
                        .and(kept.checksum().stream().boxed().findFirst(), kept.delivered()));
    }

    static void delete(Sql sql, String pipeline, List<DataUri> sources) throws SQLException {
        sql.forEach(sources, "delete from kept where pipeline = ? and uri = ?", uri -> Parameters.of(pipeline, uri));
    }

    @Override
    public List<Kept> present() {
        return database.read(sql ->
                sql.list("select * from kept where pipeline = ? and missing_since is null", SqlKept::kept, pipeline));
    }

    @Override
    public List<Kept> returned(Collection<DataUri> sources) {
        List<Kept> found = database.read(sql -> find(sql, sources));
        if (!found.isEmpty()) {
            database.write(sql -> markPresent(sql, found));
        }
        return found;
    }

    @Override
    public void missing(Collection<DataUri> sources) {
        Instant now = clock.instant();
        database.write(sql -> {
            sql.forEach(
                    inOneOrder(sources),
                    "update kept set missing_since = ? where pipeline = ? and uri = ?",
                    uri -> Parameters.of(now, pipeline, uri));
            sql.update("delete from kept where missing_since < ?", oldestRemembered());
        });
    }

    @Override
    public void reidentify(List<Kept> copies) {
        database.write(sql -> sql.forEach(
                copies,
                "update kept set identity = ? where pipeline = ? and uri = ? and size = ? and version = ? and checksum = ?",
                copy -> Parameters.of(copy.fingerprint().identity(), pipeline, copy.uri())
                        .and(
                                copy.fingerprint().size(),
                                copy.fingerprint().version(),
                                copy.checksum().orElseThrow())));
    }

    /** Those of the sources that are remembered, missing or not. */
    List<Kept> find(Sql sql, Collection<DataUri> sources) throws SQLException {
        String query = """
                select * from kept where pipeline = ? and uri in (select item from given)
                    and (missing_since is null or missing_since >= ?)""";
        return sql.listAmong(sources, query, SqlKept::kept, pipeline, oldestRemembered());
    }

    private void markPresent(Sql sql, List<Kept> sources) throws SQLException {
        sql.forEach(
                inOneOrder(sources.stream().map(Kept::uri).toList()),
                "update kept set missing_since = null where pipeline = ? and uri = ? and missing_since is not null",
                uri -> Parameters.of(pipeline, uri));
    }

    /** So that two nodes that mark the same sources never wait for each other. */
    private static List<DataUri> inOneOrder(Collection<DataUri> sources) {
        return sources.stream()
                .sorted(Comparator.comparing(DataUri::path).thenComparing(DataUri::connection))
                .toList();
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
