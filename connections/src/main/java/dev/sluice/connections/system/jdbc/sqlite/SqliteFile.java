package dev.sluice.connections.system.jdbc.sqlite;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.sluice.connections.system.jdbc.dialect.Login;
import java.net.URLDecoder;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.sqlite.JDBC;
import org.sqlite.SQLiteErrorCode;

/** Opens a SQLite file, and begins its transactions. */
final class SqliteFile {
    private static final String BUSY_TIMEOUT = "busy_timeout";
    private static final Map<String, String> DEFAULTS =
            Map.of(BUSY_TIMEOUT, "5000", "foreign_keys", "true", "synchronous", "FULL");

    /** The flags of a connection that only reads, and takes a URI for a name. */
    private static final String READ_ONLY = "65";

    private final Path file;
    private final String url;
    private final Map<String, String> settings = new HashMap<>(DEFAULTS);

    SqliteFile(Login login) {
        String name = login.location().substring(SqliteDialect.PREFIX.length());
        settings.putAll(login.propertiesAndParameters());
        if (name.isEmpty() || name.contains(":memory:") || "memory".equals(settings.get("mode"))) {
            throw login.invalid("must name a file. For a database in memory, use jdbc:h2:mem:name.");
        }
        file = login.file(name.startsWith("file:") ? pathOfUri(name.substring("file:".length()), login) : name);
        String options = Stream.of("mode", "immutable", "nolock", "vfs")
                .filter(settings::containsKey)
                .map(option -> option + "=" + settings.get(option))
                .collect(joining("&"));
        url = SqliteDialect.PREFIX + file.toUri() + (options.isEmpty() ? "" : "?" + options);
        if ("ro".equals(settings.get("mode"))) {
            settings.putIfAbsent("open_mode", READ_ONLY);
        }
    }

    String address() {
        return SqliteDialect.PREFIX + file;
    }

    /** The driver stays in auto-commit mode. Out of it, it would begin the next transaction as soon as one ends. */
    Connection connect() throws SQLException {
        SqliteLibrary.load();
        Login.makeRoomFor(file);
        Connection connection = JDBC.createConnection(url, Login.forDriver(settings));
        MomentFunction.register(connection);
        return connection;
    }

    /** A writer that took the lock only at its first write would fail, not wait, if it had read before. */
    void begin(Connection connection, boolean writing) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            if (writing && !settings.containsKey("journal_mode")) {
                switchToWal(statement);
            }
            if (writing) {
                // Without WAL, spilling changed pages needs a lock that this very step's reader may be in the way of.
                statement.execute("pragma cache_spill = " + isInWalMode(statement));
            }
            statement.execute(writing ? "begin immediate" : "begin");
        }
    }

    /** In WAL mode readers and the writer do not block each other. A file that is only read is left as it is. */
    private void switchToWal(Statement statement) throws SQLException {
        if (isInWalMode(statement)) {
            return;
        }
        statement.execute("pragma busy_timeout = 200");
        try {
            statement.execute("pragma journal_mode = wal");
        } catch (SQLException e) {
            // Someone is using the file. The next transaction tries again.
            if (SqliteDialect.primaryCode(e) != SQLiteErrorCode.SQLITE_BUSY) {
                throw e;
            }
        } finally {
            statement.execute("pragma busy_timeout = " + Integer.parseInt(requireNonNull(settings.get(BUSY_TIMEOUT))));
        }
    }

    private static boolean isInWalMode(Statement statement) throws SQLException {
        try (ResultSet mode = statement.executeQuery("pragma journal_mode")) {
            return mode.next() && mode.getString(1).equals("wal");
        }
    }

    private static String pathOfUri(String uri, Login login) {
        try {
            return URLDecoder.decode(uri.replaceFirst("^//(localhost)?/", "/").replace("+", "%2B"), UTF_8);
        } catch (IllegalArgumentException e) {
            throw login.invalid("has a % that starts no escape. Write %25 for a percent sign.");
        }
    }
}
