package dev.sluice.connections.system.jdbc.dialect;

import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Collection;
import java.util.Optional;

/** A database on the network: makes connections with the settings that Sluice's promises need, and asks about them. */
public abstract class DatabaseServer {
    private volatile Optional<String> node = Optional.empty();

    /** See {@link Dialect#address}. */
    protected abstract String address();

    /** See {@link Dialect#usualSchema}. */
    protected abstract String usualSchema();

    /** A connection as the driver makes it. */
    protected abstract Connection open() throws SQLException;

    /** Readies a new connection for transactions. */
    protected abstract void setUp(Connection connection) throws SQLException;

    /**
     * Asks, on a new connection, whether the server is at work for this one. No fixed time limit can tell a long
     * statement from a dead network, but the server can.
     */
    protected abstract boolean hasAbandoned(Connection waiting);

    /** Ends the connections that carry the name of one of these nodes. */
    protected abstract void evict(Session session, Collection<String> nodes) throws SQLException;

    /** The name that new connections are to carry. */
    protected final Optional<String> node() {
        return node;
    }

    final void signAs(String name) {
        node = Optional.of(name);
    }

    final Connection connect() throws SQLException {
        Connection connection = open();
        try {
            setUp(connection);
            return connection;
        } catch (SQLException e) {
            connection.close();
            throw e;
        }
    }
}
