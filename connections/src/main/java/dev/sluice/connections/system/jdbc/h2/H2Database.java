package dev.sluice.connections.system.jdbc.h2;

import static java.util.Objects.requireNonNull;

import dev.sluice.connections.system.jdbc.dialect.Login;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import org.h2.Driver;
import org.h2.api.ErrorCode;
import org.h2.engine.Database;
import org.h2.engine.SessionLocal;
import org.h2.engine.SysProperties;
import org.h2.jdbc.JdbcConnection;

/**
 * Opens an H2 database with the settings that Sluice's promises need, unless the user has set them otherwise.
 *
 * <p>The process that opens a file first serves it to the others, on loopback and under a key that lies beside the
 * file. When it goes, the next one to connect takes over.
 */
final class H2Database {
    private static final String BIND_ADDRESS = "h2.bindAddress";
    private static final Pattern SERVER = Pattern.compile("(?:tcp|ssl):.*");
    private static final Pattern OTHER_STORAGE = Pattern.compile("[a-zA-Z]{2,}:.*");
    private static final Pattern SEPARATOR = Pattern.compile("(?<!\\\\);");

    private static final Map<String, String> DEFAULTS = Map.of(
            "LOCK_TIMEOUT", "10000",
            "LAZY_QUERY_EXECUTION", "TRUE",
            "TIME ZONE", "UTC",
            "NETWORK_TIMEOUT", "3600000");

    /** Each is a moment in which the file passes from one process to another. H2 itself waits between its checks. */
    private static final Set<Integer> HANDOVER = Set.of(
            ErrorCode.ERROR_OPENING_DATABASE_1,
            ErrorCode.DATABASE_ALREADY_OPEN_1,
            ErrorCode.CONNECTION_BROKEN_1,
            ErrorCode.DATABASE_IS_CLOSED);

    private static final int TRIES = 3;

    private final String address;
    private final Optional<Path> file;
    private final Map<String, String> settings = new HashMap<>();

    H2Database(Login login) {
        // Before any database is opened, in memory too, since H2 reads this once.
        System.getProperties().putIfAbsent(BIND_ADDRESS, "127.0.0.1");

        String[] parts = SEPARATOR.split(login.url().substring(H2Dialect.PREFIX.length()), -1);
        login.properties().forEach(this::set);
        for (String part : Arrays.asList(parts).subList(1, parts.length)) {
            String[] setting = part.split("=", 2);
            if (setting.length == 2) {
                set(setting[0], setting[1].replace("\\;", ";"));
            } else if (!part.isBlank()) {
                throw login.invalid("has a setting with no value. Write each as ;NAME=value.");
            }
        }
        DEFAULTS.forEach(settings::putIfAbsent);

        // Each connection to a memory database with no name would get one of its own.
        String name = parts[0].equals("mem:") ? "mem:" + UUID.randomUUID() : parts[0].replaceFirst("^file:", "");
        if (name.isEmpty()) {
            throw login.invalid("names no database. Write it as jdbc:h2:folder/name.");
        }
        file = OTHER_STORAGE.matcher(name).matches() ? Optional.empty() : Optional.of(login.file(expandHome(name)));
        if (file.isPresent() && file.get().toString().contains(";")) {
            throw login.invalid("leads to " + file.get() + ", and H2 cannot open a path with a semicolon in it."
                    + " Rename the folder, or keep the database elsewhere.");
        }
        address = H2Dialect.PREFIX + file.map(Path::toString).orElse(name);
        if (name.startsWith("mem:")) {
            settings.putIfAbsent("DB_CLOSE_DELAY", "-1");
        }
        if (!SERVER.matcher(name).matches()) {
            settings.putIfAbsent("WRITE_DELAY", "0");
            settings.putIfAbsent("TRACE_LEVEL_FILE", "0");
        }
    }

    String address() {
        return address;
    }

    Optional<String> setting(String name) {
        return Optional.ofNullable(settings.get(name));
    }

    Connection connect() throws SQLException {
        Map<String, String> all = new HashMap<>(settings);
        if (file.isPresent()) {
            Login.makeRoomFor(file.get());
            if (canBeShared()) {
                all.putIfAbsent("AUTO_SERVER", "TRUE");
                // H2 refuses this beside AUTO_SERVER, and it is seen to below.
                all.remove("DB_CLOSE_ON_EXIT");
            }
        }
        Connection connection = open(all);
        try {
            // This also keeps H2 from reconnecting by itself and repeating a statement.
            connection.setAutoCommit(false);
            keepOpenAtExit(connection);
            return connection;
        } catch (SQLException e) {
            connection.close();
            throw e;
        }
    }

    private Connection open(Map<String, String> all) throws SQLException {
        for (int attempt = 1; ; attempt++) {
            try {
                return requireNonNull(new Driver().connect(address, Login.forDriver(all)));
            } catch (SQLException e) {
                if (attempt == TRIES || file.isEmpty() || !HANDOVER.contains(e.getErrorCode())) {
                    throw e;
                }
            }
        }
    }

    /** If a program that embeds Sluice used H2 first, it would listen on every address. Then no port is opened. */
    private boolean canBeShared() {

        boolean readOnly =
                setting("ACCESS_MODE_DATA").filter("r"::equalsIgnoreCase).isPresent();
        return SysProperties.BIND_ADDRESS != null && !readOnly && !settings.containsKey("FILE_LOCK");
    }

    /**
     * H2's shutdown hook would close the database under a service that is finishing its work. Its setting against that
     * cannot be combined with sharing, so the database is taken off the hook's list. It closes with its last connection.
     */
    private static void keepOpenAtExit(Connection connection) throws SQLException {
        if (connection.unwrap(JdbcConnection.class).getSession() instanceof SessionLocal local) {
            try {
                Class<?> closer =
                        Class.forName("org.h2.engine.OnExitDatabaseCloser", true, Database.class.getClassLoader());
                Method unregister = closer.getDeclaredMethod("unregister", Database.class);
                unregister.setAccessible(true);
                unregister.invoke(null, local.getDatabase());
            } catch (ReflectiveOperationException e) {
                throw new SQLException("This version of H2 cannot be kept open while Sluice shuts down.", e);
            }
        }
    }

    private void set(String name, String value) {
        settings.put(name.strip().toUpperCase(Locale.ROOT), value);
    }

    private static String expandHome(String name) {
        return name.startsWith("~/") ? System.getProperty("user.home") + name.substring(1) : name;
    }
}
