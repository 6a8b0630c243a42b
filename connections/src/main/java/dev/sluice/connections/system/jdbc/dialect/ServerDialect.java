package dev.sluice.connections.system.jdbc.dialect;

import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Collection;

/** A dialect that leaves all about its connections to a {@link DatabaseServer}. */
public abstract class ServerDialect implements Dialect {
    private final DatabaseServer server;

    protected ServerDialect(DatabaseServer server) {
        this.server = server;
    }

    @Override
    public final Connection connect() throws SQLException {
        return server.connect();
    }

    @Override
    public final boolean seemsAbandoned(Connection connection) {
        return server.hasAbandoned(connection);
    }

    @Override
    public final void signAs(String node) {
        server.signAs(node);
    }

    @Override
    public final void evict(Session session, Collection<String> nodes) throws SQLException {
        server.evict(session, nodes);
    }

    @Override
    public final String address() {
        return server.address();
    }

    @Override
    public final String usualSchema() {
        return server.usualSchema();
    }
}
