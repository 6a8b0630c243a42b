package dev.sluice.runner.journal.postgres;

import dev.sluice.connections.failure.InvalidException;
import dev.sluice.runner.journal.sql.Format;
import dev.sluice.runner.journal.sql.Sql;
import java.sql.SQLException;

/** Makes the journal's schema, and brings it to the present format. */
final class Migrations {
    static final String SCHEMA = "sluice_journal";

    private static final Format FORMAT = new Format(2, Migrations.class);
    private static final String NO_PRIVILEGE = "42501";

    private Migrations() {}

    /** Only reads, so that a journal that is refused stays as it is. */
    static boolean areNeeded(Sql sql, String journal) throws SQLException {
        int format = formatOf(sql);
        FORMAT.refuseIfNewer(format, journal);
        return format < FORMAT.newest();
    }

    /** Within one transaction, which the other nodes that start at the same time wait for. */
    static void apply(Sql sql, String journal) throws SQLException {
        sql.findsAny("select pg_advisory_xact_lock(hashtext(?), 0)", SCHEMA);
        String user = sql.list("select quote_ident(current_user)", row -> row.getString(1))
                .get(0);
        int found = formatOf(sql);
        try {
            // With "if not exists", the server would ask for the privilege even where the schema is there.
            if (!sql.findsAny("select from pg_namespace where nspname = ?", SCHEMA)) {
                sql.execute("create schema " + SCHEMA);
            }
            FORMAT.migrate(sql, found, journal);
            sql.update("update journal set format = ?", FORMAT.newest());
        } catch (SQLException failure) {
            if (!NO_PRIVILEGE.equals(failure.getSQLState())) {
                throw failure;
            }
            if (found > 0) {
                throw new InvalidException("The journal " + journal + " cannot be upgraded, since " + user
                        + " may not alter its tables. Start this version once as the user who owns them.");
            }
            throw new InvalidException("The journal " + journal + " cannot be set up, since " + user
                    + " may not create its tables. Have an administrator run: create schema " + SCHEMA
                    + " authorization " + user + ";");
        }
    }

    private static int formatOf(Sql sql) throws SQLException {
        if (!sql.findsAny("select from pg_tables where schemaname = ? and tablename = 'journal'", SCHEMA)) {
            return 0;
        }
        return sql.list("select format from " + SCHEMA + ".journal", row -> row.getInt(1))
                .get(0);
    }
}
