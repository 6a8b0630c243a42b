package dev.sluice.connections.system.jdbc.session;

import java.io.PrintWriter;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.logging.Logger;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Makes the pool's connections, and keeps the latest failure, which the pool tells only after a long time-out. */
final class Connector implements DataSource {
    private final Endpoint endpoint;
    private final AtomicReference<@Nullable Connection> first;
    private volatile Optional<SQLException> latestFailure = Optional.empty();

    /** Hands out {@code first} before it makes any. */
    Connector(Endpoint endpoint, Connection first) {
        this.endpoint = endpoint;
        this.first = new AtomicReference<>(first);
    }

    Optional<SQLException> latestFailure() {
        return latestFailure;
    }

    /** The first connection, if nobody has taken it yet. */
    Optional<Connection> takeFirst() {
        return Optional.ofNullable(first.getAndSet(null));
    }

    @Override
    public Connection getConnection() throws SQLException {
        try {
            Optional<Connection> ready = takeFirst();
            return ready.isPresent() ? ready.get() : endpoint.connect();
        } catch (SQLException e) {
            latestFailure = Optional.of(e);
            throw e;
        }
    }

    @Override
    public Connection getConnection(String user, String password) throws SQLException {
        throw new SQLFeatureNotSupportedException("The endpoint has its own login.");
    }

    @Override
    public @Nullable PrintWriter getLogWriter() {
        return null;
    }

    @Override
    public void setLogWriter(PrintWriter writer) {}

    @Override
    public int getLoginTimeout() {
        return 1;
    }

    @Override
    public void setLoginTimeout(int seconds) {}

    @Override
    public Logger getParentLogger() throws SQLFeatureNotSupportedException {
        throw new SQLFeatureNotSupportedException();
    }

    @Override
    public <T> T unwrap(Class<T> type) throws SQLException {
        throw new SQLFeatureNotSupportedException();
    }

    @Override
    public boolean isWrapperFor(Class<?> type) {
        return false;
    }
}
