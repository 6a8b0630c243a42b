package dev.sluice.connections.system.jdbc.draft;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.system.jdbc.catalog.TableName;
import dev.sluice.connections.system.jdbc.dialect.Dialect;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;

/**
 * The table {@code sluice_drafts}, in which a transaction claims the name of each table that it makes or alters. Until
 * it ends, that row is a lock which no DDL commits away.
 */
record Claims(Dialect dialect, Drafting drafting) {
    static final String TABLE = "sluice_drafts";

    /** That the table {@code draft} is to have the name {@code target} once the transaction has committed. */
    record Claim(TableName draft, TableName target, boolean replaces) {}

    /** A hash of the name. */
    String idOf(TableName name) {
        return UUID.nameUUIDFromBytes(dialect.quote(name).getBytes(UTF_8))
                .toString()
                .replace("-", "");
    }

    void createTable(Session side, String schema) throws SQLException {
        side.execute("create table if not exists " + in(schema)
                + " (id varchar(32) primary key, draft varchar(256), target varchar(256), replaces boolean)"
                + dialect.tableOptions(side));
    }

    /** Waits for another transaction that has claimed the name. False if that one has it still, or has committed. */
    boolean stake(Session session, TableName name, Claim claim) throws SQLException {
        try {
            session.execute(
                    "insert into " + in(name.schema()) + " values (?, ?, ?, ?)",
                    idOf(name),
                    claim.draft().table(),
                    claim.target().table(),
                    claim.replaces());
            return true;
        } catch (SQLException e) {
            if (drafting.isTaken(e)) {
                return false;
            }
            throw e;
        }
    }

    /** As {@link #stake}, for a table that keeps its name, which leaves nothing to be put in place. */
    boolean stake(Session session, TableName table) throws SQLException {
        return stake(session, table, new Claim(table, table, false));
    }

    /** Whether a transaction has claimed the table, or the name that it is a draft for. It may restart the session. */
    boolean cover(Session session, TableName table) throws SQLException {
        Matcher mark = Drafts.MARK.matcher(table.table());
        return existIn(session, table.schema())
                && drafting.isClaimed(session, in(table.schema()), mark.lookingAt() ? mark.group(1) : idOf(table));
    }

    /** Waits for the transaction that has claimed the table, if there is one, and takes nothing. */
    void awaitRelease(Session session, TableName table) throws SQLException {
        if (existIn(session, table.schema())) {
            try (Session side = session.sibling()) {
                stake(side, table);
                side.restart();
            }
        }
    }

    /** The ids of those that were committed. */
    List<String> committed(Session session, String schema) throws SQLException {
        return session.query("select id from " + in(schema), row -> row.getString(1));
    }

    /** Empty if it has gone meanwhile. */
    Optional<Claim> lock(Session session, String schema, String id) throws SQLException {
        String sql = "select draft, target, replaces from " + in(schema) + " where id = ? for update";
        return session.query(sql, row -> claim(schema, row), id).stream().findAny();
    }

    void delete(Session session, String schema, String id) throws SQLException {
        session.execute("delete from " + in(schema) + " where id = ?", id);
    }

    private boolean existIn(Session session, String schema) throws SQLException {
        return drafting.has(session, new TableName(schema, TABLE));
    }

    private String in(String schema) {
        return dialect.quote(new TableName(schema, TABLE));
    }

    private static Claim claim(String schema, ResultSet row) throws SQLException {
        return new Claim(
                new TableName(schema, row.getString(1)), new TableName(schema, row.getString(2)), row.getBoolean(3));
    }
}
