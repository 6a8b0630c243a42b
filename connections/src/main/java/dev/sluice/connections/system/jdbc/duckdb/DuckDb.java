package dev.sluice.connections.system.jdbc.duckdb;

import static java.util.Objects.requireNonNull;

import dev.sluice.connections.system.jdbc.dialect.Login;
import dev.sluice.connections.system.jdbc.script.SqlSyntax;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import org.duckdb.DuckDBConnection;
import org.duckdb.DuckDBDriver;

/** Opens DuckDB so that it fetches and loads no extension by itself, and works in UTC. */
public final class DuckDb {
    /**
     * The setting under which a result is not held in memory as a whole. The driver then takes an error far into the
     * rows for their end, so see {@link #requireWholeResult}.
     */
    public static final String STREAMING = "jdbc_stream_results";

    static final String PREFIX = "jdbc:duckdb:";

    private static final Map<String, String> DEFAULTS = Map.of(
            "autoinstall_known_extensions", "false",
            "autoload_known_extensions", "false");

    private DuckDb() {}

    /**
     * A database of its own, which ends with the connection. It is in auto-commit mode.
     *
     * @param settings by DuckDB's names, such as {@code memory_limit} and {@code temp_directory}
     */
    public static DuckDBConnection inMemory(Map<String, String> settings) throws SQLException {
        return open("", settings);
    }

    /** Call it at the end of a streamed result. It can tell only if the query ran with auto-commit off. */
    public static void requireWholeResult(Connection connection) throws SQLException {
        try {
            touch(connection);
        } catch (SQLException aborted) {
            throw new SQLException(
                    "Invalid Input Error: DuckDB failed before the last row, and gives no reason while it streams.",
                    aborted);
        }
    }

    /** Fails if the transaction has. With auto-commit off, it also makes the driver begin one. */
    static void touch(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute("select 1");
        }
    }

    /** How its SQL goes beyond the standard. This loads no library. */
    public static Set<SqlSyntax> syntax() {
        return new DuckDbScripting().syntax();
    }

    /** Connections of one process to one file share the database, and must all have the same settings. */
    static DuckDBConnection open(String name, Map<String, String> settings) throws SQLException {
        DuckDbLibrary.load();
        Properties all = Login.forDriver(DEFAULTS);
        settings.forEach(all::setProperty);
        Connection connection = requireNonNull(new DuckDBDriver().connect(PREFIX + name, all));
        try (Statement statement = connection.createStatement()) {
            // Both would otherwise follow the machine.
            statement.execute("set TimeZone = 'UTC'; set Calendar = 'gregorian'");
            return connection.unwrap(DuckDBConnection.class);
        } catch (SQLException e) {
            connection.close();
            throw e;
        }
    }
}
