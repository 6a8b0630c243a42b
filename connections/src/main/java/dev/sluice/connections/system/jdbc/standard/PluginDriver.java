package dev.sluice.connections.system.jdbc.standard;

import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.system.jdbc.dialect.Login;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.SQLException;
import java.util.Iterator;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The driver that takes a URL. {@link java.sql.DriverManager} would not hand out one from another class loader. */
final class PluginDriver {
    private static final Logger LOG = LoggerFactory.getLogger(PluginDriver.class);
    private static final Pattern SCHEME = Pattern.compile("jdbc:[\\w.+-]*:?");

    private final Login login;
    private final ClassLoader plugins;
    private final Driver driver;

    PluginDriver(Login login, ClassLoader plugins) {
        this.login = login;
        this.plugins = plugins;
        this.driver = find();
    }

    /** Drivers look for their own parts through the thread's class loader. */
    Connection connect() throws SQLException {
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        thread.setContextClassLoader(plugins);
        try {
            Connection connection = driver.connect(login.url(), Login.forDriver(login.properties()));
            if (connection == null) {
                throw new SQLException("The driver does not take the uri after all.");
            }
            return connection;
        } catch (LinkageError e) {
            throw new SQLException("The driver lacks a part (" + e + "). Put all of its jars into plugins/.", e);
        } finally {
            thread.setContextClassLoader(before);
        }
    }

    /** A jar that does not load matters only if no other takes the URL. */
    private Driver find() {
        String trouble = "";
        Iterator<Driver> drivers = ServiceLoader.load(Driver.class, plugins).iterator();
        while (true) {
            try {
                if (!drivers.hasNext()) {
                    throw noDriver(trouble);
                }
                Driver candidate = drivers.next();
                if (candidate.acceptsURL(login.url())) {
                    return candidate;
                }
            } catch (ServiceConfigurationError | LinkageError e) {
                String more = " A driver there does not load: " + e.getMessage();
                if (more.equals(trouble)) {
                    throw noDriver(trouble);
                }
                trouble = more;
            } catch (SQLException e) {
                LOG.debug("A driver refuses the uri of connection {}.", login.connection());
            }
        }
    }

    private InvalidException noDriver(String trouble) {
        Matcher scheme = SCHEME.matcher(login.url());
        return login.invalid("starts with " + (scheme.lookingAt() ? scheme.group() : "jdbc:")
                + ", for which there is no driver. Put the driver's jar into plugins/ beside the configuration."
                + trouble);
    }
}
