package dev.sluice.connections.system.jdbc.mariadb;

import dev.sluice.connections.system.jdbc.dialect.DatabaseServer;
import dev.sluice.connections.system.jdbc.dialect.Login;
import dev.sluice.connections.system.jdbc.session.Fault;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mariadb.jdbc.Configuration;
import org.mariadb.jdbc.Driver;

/** A MariaDB or MySQL server. */
final class MariaDbServer extends DatabaseServer {
    private static final String HOST = "(?:\\[[^\\]/@]+]|[^\\[\\]:/@,()=]+)(?::\\d{1,5})?";
    private static final Pattern LOCATION =
            Pattern.compile("jdbc:(?:mariadb|mysql):(sequential:)?//(" + HOST + "(?:," + HOST + ")*)(?:/([^/]*))?");

    private static final Map<String, String> DEFAULTS = Map.of(
            "connectTimeout", "10000",
            "connectionAttributes", "program_name:Sluice",
            // In the text protocol, the server rounds a FLOAT to six digits.
            "useServerPrepStmts", "true",
            "cachePrepStmts", "false");

    /** No setting may shift a time, hide a row that an update found, or repeat a transaction behind our back. */
    private static final Map<String, String> FIXED = Map.of(
            "connectionTimeZone", "UTC",
            "preserveInstants", "true",
            "forceConnectionTimeZoneToSession", "false",
            "useAffectedRows", "false",
            "transactionReplay", "false",
            "yearIsDateType", "false");

    private static final List<String> MODES_ON =
            List.of("STRICT_ALL_TABLES", "NO_AUTO_VALUE_ON_ZERO", "NO_ENGINE_SUBSTITUTION");
    private static final List<String> MODES_OFF =
            List.of("", "ORACLE", "MAXDB", "EMPTY_STRING_IS_NULL", "NO_BACKSLASH_ESCAPES");

    /** The server gives up a result that is not taken off it in time, as when its rows go to a slow target. */
    private static final String SETUP = """
            set session sql_mode = '%s', time_zone = '+00:00', sql_notes = 1, sql_safe_updates = 0,
              sql_quote_show_create = 1, net_write_timeout = greatest(@@net_write_timeout, 3600),
              lock_wait_timeout = least(@@lock_wait_timeout, 15),
              innodb_lock_wait_timeout = least(@@innodb_lock_wait_timeout, 15)
            """;

    /** Behind a proxy, connection numbers are made up, and so tell nothing. */
    private static final String IS_ABANDONED = """
            select connection_id() = ? and not exists (
              select 1 from information_schema.processlist where id = ? and command <> 'Sleep')
            """;

    /** A named lock is the one mark on a connection that another can see with no privilege. */
    private static final String SIGN = "do get_lock(concat('sluice-node-%s-', connection_id()), 0)";

    private static final String SIGNED = """
            select id from information_schema.processlist where is_used_lock(concat('sluice-node-', ?, '-', id)) = id
            """;
    private static final int NO_SUCH_CONNECTION = 1094;

    private static final int PROBE_MILLIS = 10_000;

    private final String location;
    private final String address;
    private final String database;
    private final Map<String, String> properties = new HashMap<>(DEFAULTS);

    MariaDbServer(Login login) {
        Matcher parts = LOCATION.matcher(login.location());
        if (!parts.matches()) {
            throw login.invalid("must look like jdbc:mariadb://host:3306/database, with user and password apart.");
        }
        String hosts = parts.group(2).toLowerCase(Locale.ROOT);
        database = Objects.requireNonNullElse(parts.group(3), "");
        location = login.location().replaceFirst(MariaDbDialect.MYSQL_PREFIX, MariaDbDialect.PREFIX);
        address = MariaDbDialect.PREFIX + "//" + hosts + (hosts.matches(".*:\\d+") ? "" : ":3306") + "/" + database;
        properties.putAll(login.propertiesAndParameters());
        properties.putAll(FIXED);
    }

    @Override
    protected String address() {
        return address;
    }

    @Override
    protected String usualSchema() {
        return database;
    }

    /** The driver's own setting, since the convention is as often broken as kept. */
    boolean takesTinyIntForBoolean() {
        return !Set.of("false", "0")
                .contains(properties.getOrDefault("tinyInt1isBit", "").toLowerCase(Locale.ROOT));
    }

    static boolean isMariaDb(Session session) throws SQLException {
        return own(session.connection()).getContext().getVersion().isMariaDBServer();
    }

    @Override
    protected void evict(Session session, Collection<String> nodes) throws SQLException {
        for (String node : nodes) {
            for (long id : session.query(SIGNED, row -> row.getLong(1), node)) {
                try (Statement statement = session.plainStatement()) {
                    statement.execute("kill connection " + id);
                } catch (SQLException e) {
                    if (e.getErrorCode() != NO_SUCH_CONNECTION) {
                        throw e;
                    }
                }
            }
        }
    }

    @Override
    protected void setUp(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(SETUP.formatted(modes(statement)));
            if (node().isPresent()) {
                statement.execute(SIGN.formatted(node().get()));
            }
            // At the default level, gap locks would make one delivery's receipt wait for another's.
            connection.setTransactionIsolation(Connection.TRANSACTION_READ_COMMITTED);
            connection.setAutoCommit(false);
        }
    }

    @Override
    protected boolean hasAbandoned(Connection waiting) {
        try (Connection probe = open();
                PreparedStatement statement = probe.prepareStatement(IS_ABANDONED)) {
            probe.setNetworkTimeout(Runnable::run, PROBE_MILLIS);
            statement.setLong(1, own(probe).getThreadId());
            statement.setLong(2, own(waiting).getThreadId());
            try (ResultSet answer = statement.executeQuery()) {
                return answer.next() && answer.getBoolean(1);
            }
        } catch (SQLException e) {
            // A server that turns the probe away is at least there.
            return e.getErrorCode() <= 0 && MariaDbErrors.classify(e) == Fault.LOST;
        }
    }

    static org.mariadb.jdbc.Connection own(Connection connection) throws SQLException {
        return connection.unwrap(org.mariadb.jdbc.Connection.class);
    }

    /** The server's other modes stay, since the user's own SQL may rely on them. */
    private static String modes(Statement statement) throws SQLException {
        try (ResultSet row = statement.executeQuery("select @@sql_mode")) {
            row.next();
            Set<String> modes = new TreeSet<>(List.of(row.getString(1).split(",", -1)));
            MODES_OFF.forEach(modes::remove);
            modes.addAll(MODES_ON);
            return String.join(",", modes);
        }
    }

    @Override
    protected Connection open() throws SQLException {
        return Driver.connect(Configuration.parse(location, Login.forDriver(properties)));
    }
}
