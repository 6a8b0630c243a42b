package dev.sluice.connections.system.jdbc.postgres;

import static java.util.Objects.requireNonNull;

import dev.sluice.connections.system.jdbc.dialect.DatabaseServer;
import dev.sluice.connections.system.jdbc.dialect.Login;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Collection;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.postgresql.Driver;
import org.postgresql.PGConnection;

/** A PostgreSQL server. */
final class PostgresServer extends DatabaseServer {
    private static final String HOST = "(?:\\[[^\\]/@]+]|[^\\[\\]:/@,]*)(?::\\d{1,5})?";
    private static final Pattern LOCATION =
            Pattern.compile("jdbc:postgresql:(?://(" + HOST + "(?:," + HOST + ")*)/)?([^/]*)");

    private static final Map<String, String> DEFAULTS = Map.of(
            "ApplicationName", "Sluice",
            "connectTimeout", "10",
            "cancelSignalTimeout", "2",
            "tcpKeepAlive", "true",
            // A statement that the server keeps goes stale when its table is replaced, and changes how values are sent.
            "prepareThreshold", "0");

    /** Bounds each read until a connection is set up. After that, {@link #hasAbandoned} takes over. */
    private static final String LOGIN_TIMEOUT_SECONDS = "10";

    /**
     * The driver passes on the JVM's time zone. It reads no notices during a COPY, so those of a talkative trigger would
     * fill the socket and stop both sides.
     */
    private static final String SETUP = """
            select set_config('TimeZone', 'UTC', false), set_config('client_min_messages', 'error', false),
              case when current_setting('lock_timeout') = '0' then set_config('lock_timeout', '15s', false) end,
              case when current_setting('synchronous_commit') = 'off' then set_config('synchronous_commit', 'on', false) end,
              set_config('tcp_keepalives_idle', '60', false)
            """;

    /** Behind a connection pooler, process numbers are made up, and so tell nothing. */
    private static final String IS_ABANDONED = """
            select pg_backend_pid() = ? and not exists (
              select from pg_stat_activity where pid = ? and wait_event_type is distinct from 'Client')
            """;

    /** A time limit would not do: it cannot tell a paused client from a slow one, and does not end a COPY. */
    private static final String EVICT = """
            select pg_terminate_backend(pid) from pg_stat_activity
            where substring(application_name from ' node-([0-9a-f]{16})$') = any (string_to_array(?, ','))
            """;

    /** The server cuts an application's name at 63 bytes. */
    private static final int ROOM_BEFORE_NODE = 40;

    private final String location;
    private final String address;
    private final Map<String, String> properties = new HashMap<>(DEFAULTS);

    /** Parameters reach the driver apart from the URL, since it logs a URL that it dislikes. */
    PostgresServer(Login login) {
        location = login.location();
        Matcher parts = LOCATION.matcher(location);
        if (!parts.matches()) {
            throw login.invalid("must look like jdbc:postgresql://host:5432/database, with user and password apart.");
        }
        String host = Objects.requireNonNullElse(parts.group(1), "localhost").toLowerCase(Locale.ROOT);
        address =
                PostgresDialect.PREFIX + "//" + host + (host.matches(".*:\\d+") ? "" : ":5432") + "/" + parts.group(2);
        properties.putAll(login.propertiesAndParameters());
    }

    @Override
    protected String address() {
        return address;
    }

    @Override
    protected String usualSchema() {
        return properties
                .getOrDefault("currentSchema", "public")
                .split(",", 2)[0]
                .strip();
    }

    @Override
    protected void evict(Session session, Collection<String> nodes) throws SQLException {
        session.execute(EVICT, String.join(",", nodes));
    }

    @Override
    protected void setUp(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(SETUP);
            connection.setAutoCommit(false);
            if (!properties.containsKey("socketTimeout")) {
                connection.setNetworkTimeout(Runnable::run, 0);
            }
        }
    }

    @Override
    protected boolean hasAbandoned(Connection waiting) {
        try (Connection probe = open();
                PreparedStatement statement = probe.prepareStatement(IS_ABANDONED)) {
            statement.setInt(1, probe.unwrap(PGConnection.class).getBackendPID());
            statement.setInt(2, waiting.unwrap(PGConnection.class).getBackendPID());
            try (ResultSet answer = statement.executeQuery()) {
                return answer.next() && answer.getBoolean(1);
            }
        } catch (SQLException e) {
            // A server that turns the probe away is at least there.
            return String.valueOf(e.getSQLState()).startsWith("08");
        }
    }

    @Override
    protected Connection open() throws SQLException {
        Properties given = Login.forDriver(properties);
        given.putIfAbsent("socketTimeout", LOGIN_TIMEOUT_SECONDS);
        node().ifPresent(name -> {
            String own = given.getProperty("ApplicationName").replaceAll("[^ -~]", "?");
            given.put("ApplicationName", own.substring(0, Math.min(own.length(), ROOM_BEFORE_NODE)) + " node-" + name);
        });
        return requireNonNull(new Driver().connect(location, given));
    }
}
