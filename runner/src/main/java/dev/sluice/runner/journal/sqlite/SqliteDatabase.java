package dev.sluice.runner.journal.sqlite;

import static java.util.Objects.requireNonNull;

import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.system.jdbc.sqlite.SqliteLibrary;
import dev.sluice.runner.journal.Lane;
import dev.sluice.runner.journal.sql.Database;
import dev.sluice.runner.journal.sql.Sql;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.sqlite.JDBC;
import org.sqlite.SQLiteConfig;

/** The journal's file. Writes take turns on one connection; reads have another, so that no write holds them up. */
final class SqliteDatabase implements Database, AutoCloseable {
    private static final Duration BUSY_TIMEOUT = Duration.ofSeconds(30);
    private static final int LOG_SIZE_LIMIT = 4 << 20;

    private final Path file;
    private final Handle writer = new Handle("begin immediate");
    private final Handle reader = new Handle("begin");

    SqliteDatabase(Path file) {
        this.file = file;
    }

    @Override
    public <T> T read(Work<T> work) {
        return reader.transact(work);
    }

    @Override
    public <T> T transact(Work<T> work) {
        return writer.transact(work);
    }

    /** There is no other node. */
    @Override
    public String isOwn() {
        return "true";
    }

    /** All writes take turns. */
    @Override
    public void takeTurn(Sql sql, Lane lane) {}

    @Override
    public void close() {
        reader.disconnect();
        writer.disconnect();
    }

    private synchronized Sql connect() throws SQLException, IOException {
        Files.createDirectories(file.toAbsolutePath().getParent());
        SqliteLibrary.load();
        SQLiteConfig config = new SQLiteConfig();
        config.setBusyTimeout((int) BUSY_TIMEOUT.toMillis());
        config.setGetGeneratedKeys(false);
        Connection connection = JDBC.createConnection("jdbc:sqlite:" + file.toUri(), config.toProperties());
        Sql sql = new Sql(connection, UnaryOperator.identity());
        try {
            Migrations.refuseIfNewer(sql, file);
            sql.execute("pragma journal_mode = wal");
            sql.execute("pragma synchronous = full");
            sql.execute("pragma foreign_keys = on");
            sql.execute("pragma journal_size_limit = " + LOG_SIZE_LIMIT);
            Migrations.apply(sql, file);
            return sql;
        } catch (SQLException | RuntimeException failure) {
            connection.close();
            throw failure;
        }
    }

    private String explain(Exception failure) {
        Path folder = requireNonNull(file.toAbsolutePath().getParent());
        if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
            return "The journal cannot be kept in " + folder + ", since that is no folder that this user can make or"
                    + " write to. Give the user that right, or set \"data-home\" in the configuration to another folder.";
        }
        return "The journal " + file + " cannot be used (" + failure.getMessage() + "). Check that its disk has room"
                + " and that this user may write to it.";
    }

    /** One connection, opened when it is needed and dropped at any failure, which also rolls back. */
    private final class Handle {
        private final String begin;
        private @Nullable Sql open;

        Handle(String begin) {
            this.begin = begin;
        }

        synchronized <T> T transact(Work<T> work) {
            boolean committed = false;
            try {
                Sql sql = open == null ? connect() : open;
                open = sql;
                sql.execute(begin);
                T result = work.apply(sql);
                sql.execute("commit");
                committed = true;
                return result;
            } catch (SQLException | IOException failure) {
                throw new UnavailableException(explain(failure), failure);
            } finally {
                if (!committed) {
                    disconnect();
                }
            }
        }

        synchronized void disconnect() {
            if (open != null) {
                open.close();
                open = null;
            }
        }
    }
}
