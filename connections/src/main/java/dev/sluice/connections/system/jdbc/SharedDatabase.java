package dev.sluice.connections.system.jdbc;

import dev.sluice.connections.system.jdbc.session.Failures;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Collection;

/** A database that several nodes use. One that is paused must not keep its locks there for good. */
public interface SharedDatabase extends Pooled {

    /** Marks every connection that is made from now on as this node's. Its name is 16 hexadecimal digits. */
    void signAs(String node);

    /** Has the server end the connections of these nodes, and roll back their work. Only a server can. */
    void evict(Collection<String> nodes);

    boolean isPostgres();

    /** A new connection from outside the pool, so that no load can keep its owner waiting. */
    Connection connectApart() throws SQLException;

    /** Words for what goes wrong on such a connection, with no secret in them. */
    Failures failures();
}
