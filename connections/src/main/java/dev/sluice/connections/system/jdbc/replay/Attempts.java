package dev.sluice.connections.system.jdbc.replay;

import dev.sluice.connections.store.database.DatabaseTransaction;
import java.sql.SQLException;

/** Begins transactions on one session, each after the last was rolled back. Closing any of them closes the session. */
public interface Attempts {
    /** One that starts by claiming the receipt, if there is one. */
    DatabaseTransaction withReceipt();

    /** One whose commit says nothing about a delivery. */
    DatabaseTransaction plain();

    /** Drops a table, unless someone has put rows into it. */
    void dropIfEmpty(String table) throws SQLException;
}
