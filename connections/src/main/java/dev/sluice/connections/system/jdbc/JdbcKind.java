package dev.sluice.connections.system.jdbc;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.Secrets;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.store.ConnectionKind;
import dev.sluice.connections.store.ConnectionSettings;
import dev.sluice.connections.system.jdbc.database.Database;
import dev.sluice.connections.system.jdbc.dialect.Dialect;
import dev.sluice.connections.system.jdbc.dialect.Login;
import dev.sluice.connections.system.jdbc.duckdb.DuckDbDialect;
import dev.sluice.connections.system.jdbc.h2.H2Dialect;
import dev.sluice.connections.system.jdbc.mariadb.MariaDbDialect;
import dev.sluice.connections.system.jdbc.postgres.PostgresDialect;
import dev.sluice.connections.system.jdbc.session.Pool;
import dev.sluice.connections.system.jdbc.sqlite.SqliteDialect;
import dev.sluice.connections.system.jdbc.standard.StandardDialect;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/** The connections whose {@code uri} is a JDBC URL. */
public final class JdbcKind implements ConnectionKind {
    public static final Argument<Map<String, String>> NATIVES = Argument.of(
                    "natives", ValueTypes.mapOf(ValueTypes.TEXT), "Properties for the JDBC driver, by its own names.")
            .orElse(Map.of(), "");
    public static final Argument<Integer> POOL_SIZE = Argument.of(
                    "pool-size",
                    ValueTypes.integerFrom(1),
                    "The most connections that are kept open, and the most transactions that write at once.")
            .defaultsTo("10");

    private static final Map<String, Function<Login, Dialect>> DIALECTS = Map.of(
            H2Dialect.PREFIX,
            H2Dialect::new,
            SqliteDialect.PREFIX,
            SqliteDialect::new,
            PostgresDialect.PREFIX,
            PostgresDialect::new,
            MariaDbDialect.PREFIX,
            MariaDbDialect::new,
            MariaDbDialect.MYSQL_PREFIX,
            MariaDbDialect::new,
            DuckDbDialect.PREFIX,
            DuckDbDialect::new);

    private static final Pattern SECRET_PROPERTY = Pattern.compile("(?i).*(password|pwd|secret|token)");

    @Override
    public String title() {
        return "Database";
    }

    @Override
    public String help() {
        return "A JDBC URL that starts with `jdbc:h2:`, `jdbc:sqlite:`, `jdbc:duckdb:`, `jdbc:postgresql:`,"
                + " `jdbc:mariadb:` or `jdbc:mysql:`. "
                + "A relative path in it starts from the configuration's folder. "
                + "Any other `jdbc:` gets standard SQL, and needs its driver in `plugins/`.";
    }

    @Override
    public boolean accepts(String uri) {
        return uri.startsWith(StandardDialect.PREFIX);
    }

    @Override
    public ArgumentSpec arguments() {
        return ArgumentSpec.of(NATIVES, POOL_SIZE);
    }

    @Override
    public JdbcConnection create(ConnectionSettings settings) {
        Arguments arguments = settings.arguments();
        Map<String, String> properties = new HashMap<>(arguments.get(NATIVES));
        arguments.get(ConnectionSettings.USER).ifPresent(user -> properties.put("user", user));
        arguments.get(ConnectionSettings.PASSWORD).ifPresent(password -> properties.put("password", password));
        Login login = new Login(settings.name(), settings.uri(), Map.copyOf(properties), settings.base());

        Dialect dialect = dialectOf(login.url())
                .map(known -> known.apply(login))
                .orElseGet(() -> new StandardDialect(login, settings.plugins()));
        Pool pool = new Pool(settings.name(), dialect, secrets(login), arguments.get(POOL_SIZE), Pool.WATCH_PERIOD);
        return new JdbcConnection(new Database(settings.name(), dialect, pool));
    }

    private static Optional<Function<Login, Dialect>> dialectOf(String uri) {
        return DIALECTS.keySet().stream().filter(uri::startsWith).findAny().map(DIALECTS::get);
    }

    private static Secrets secrets(Login login) {
        List<String> values = new ArrayList<>(Secrets.within(login.url()));
        login.properties().forEach((name, value) -> {
            if (SECRET_PROPERTY.matcher(name).matches()) {
                values.add(value);
            }
        });
        return new Secrets(values);
    }
}
