package dev.sluice.runner.journal.sqlite;

import dev.sluice.runner.journal.sql.Format;
import dev.sluice.runner.journal.sql.Sql;
import java.nio.file.Path;
import java.sql.SQLException;

/** Brings the journal's file to the present format. */
final class Migrations {
    private static final Format FORMAT = new Format(2, Migrations.class);

    private Migrations() {}

    /** Only reads, so that a journal that is refused stays as it is. */
    static void refuseIfNewer(Sql sql, Path file) throws SQLException {
        FORMAT.refuseIfNewer(formatOf(sql), file.toString());
    }

    /** All the steps are one transaction, which another process that starts at the same time waits for. */
    static void apply(Sql sql, Path file) throws SQLException {
        if (formatOf(sql) == FORMAT.newest()) {
            return;
        }
        sql.execute("begin immediate");
        FORMAT.migrate(sql, formatOf(sql), file.toString());
        sql.execute("pragma user_version = " + FORMAT.newest());
        sql.execute("commit");
    }

    private static int formatOf(Sql sql) throws SQLException {
        return sql.list("pragma user_version", row -> row.getInt(1)).get(0);
    }
}
