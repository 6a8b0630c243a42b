package dev.sluice.operations.sql.embedded;

import static java.util.stream.Collectors.joining;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.system.jdbc.duckdb.DuckDb;
import dev.sluice.connections.system.jdbc.duckdb.DuckDbErrors;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;

/** A DuckDB in memory, for one execution of a step. */
final class Sandbox implements AutoCloseable {
    private static final Executor A_MOMENT_LATER = CompletableFuture.delayedExecutor(100, TimeUnit.MILLISECONDS);

    private final Connection connection;
    private final Cancellation cancellation;

    /** Work with a statement. */
    interface Work<T> {
        T with(PreparedStatement statement) throws SQLException;
    }

    private Sandbox(Map<String, String> settings, Cancellation cancellation) {
        try {
            this.connection = DuckDb.inMemory(settings);
        } catch (SQLException failure) {
            throw new UnavailableException("DuckDB cannot be started. " + DuckDbErrors.describe(failure), failure);
        }
        this.cancellation = cancellation;
    }

    /** @param folder an empty one, to which it spills what passes the limit */
    static Sandbox open(long memoryLimit, Path folder, Cancellation cancellation) {
        return new Sandbox(
                Map.of("memory_limit", memoryLimit + "B", "temp_directory", folder.toString()), cancellation);
    }

    static Sandbox forParsing() {
        return new Sandbox(Map.of("threads", "1", "temp_directory", ""), new Cancellation());
    }

    static String literal(String text) {
        return "'" + text.replace("'", "''") + "'";
    }

    static String name(String text) {
        return "\"" + text.replace("\"", "\"\"") + "\"";
    }

    /** From now on it reaches no file but these, and no setting can be changed. */
    void seal(List<Path> files) throws SQLException {
        String paths = files.stream().map(Path::toString).map(Sandbox::literal).collect(joining(", ", "[", "]"));
        execute("set allowed_paths = " + paths);
        execute("set enable_external_access = false");
        execute("set lock_configuration = true");
    }

    Connection connection() {
        return connection;
    }

    void execute(String sql) throws SQLException {
        run(sql, PreparedStatement::execute);
    }

    /** The one value that the query gives. */
    String text(String sql) throws SQLException {
        return run(sql, statement -> {
            try (ResultSet row = statement.executeQuery()) {
                row.next();
                return row.getString(1);
            }
        });
    }

    /** The work is interrupted if the run is cancelled. */
    <T> T run(String sql, Work<T> work) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            Cancellation.Hook hook = cancellation.onCancel(() -> interrupt(statement));
            try (hook) {
                return work.with(statement);
            }
        } catch (SQLException failure) {
            cancellation.check();
            throw failure;
        }
    }

    @Override
    public void close() throws SQLException {
        connection.close();
    }

    /** DuckDB forgets an interrupt that comes just before the query starts, so it is repeated. */
    private static void interrupt(Statement statement) {
        try {
            if (!statement.isClosed()) {
                statement.cancel();
                A_MOMENT_LATER.execute(() -> interrupt(statement));
            }
        } catch (SQLException endedMeanwhile) {
            // There is nothing left to interrupt.
        }
    }
}
