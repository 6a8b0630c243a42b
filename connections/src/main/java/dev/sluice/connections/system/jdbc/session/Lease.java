package dev.sluice.connections.system.jdbc.session;

import java.sql.Connection;
import java.util.function.Consumer;

/**
 * A driver's own connection, lent to a session.
 *
 * @param giveBack is told whether the connection is fit for more work
 */
record Lease(Connection connection, Consumer<Boolean> giveBack) {}
