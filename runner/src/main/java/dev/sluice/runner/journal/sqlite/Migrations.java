package dev.sluice.runner.journal.sqlite;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sluice.connections.failure.InvalidException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.sql.SQLException;

/**
 * Brings a journal to the present format. Format {@code n} is made from the one before by the script {@code n.sql}
 * beside this class. A script that was released never changes.
 */
final class Migrations {
    static final int FORMAT = 1;

    private Migrations() {}

    /** Only reads, so that a journal that is refused stays as it is. */
    static void refuseIfNewer(Sql sql, Path file) throws SQLException {
        int format = formatOf(sql);
        if (format > FORMAT) {
            throw new InvalidException("The journal " + file + " was written by a newer Sluice: its format is " + format
                    + ", and this version knows up to " + FORMAT + ". It was left untouched. Upgrade Sluice.");
        }
    }

    /** All the steps are one transaction, which another process that starts at the same time waits for. */
    static void apply(Sql sql, Path file) throws SQLException {
        if (formatOf(sql) == FORMAT) {
            return;
        }
        sql.execute("begin immediate");
        refuseIfNewer(sql, file);
        for (int format = formatOf(sql) + 1; format <= FORMAT; format++) {
            sql.execute(script(format));
            sql.execute("pragma user_version = " + format);
        }
        sql.execute("commit");
    }

    private static int formatOf(Sql sql) throws SQLException {
        return sql.list("pragma user_version", row -> row.getInt(1)).get(0);
    }

    private static String script(int format) {
        try (InputStream script = requireNonNull(Migrations.class.getResourceAsStream(format + ".sql"))) {
            return new String(script.readAllBytes(), UTF_8);
        } catch (IOException damaged) {
            throw new UncheckedIOException(damaged);
        }
    }
}
