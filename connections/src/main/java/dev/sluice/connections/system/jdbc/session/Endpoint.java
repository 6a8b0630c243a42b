package dev.sluice.connections.system.jdbc.session;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Optional;

/** How one database is reached and spoken to, as far as a {@link Pool} must know. */
public interface Endpoint {
    /** A new connection, ready for {@link #begin}. */
    Connection connect() throws SQLException;

    Fault classify(SQLException failure);

    /** The database's own words, without the driver's trimmings. */
    default String describe(SQLException failure) {
        return String.valueOf(failure.getMessage());
    }

    /** Whether the database takes one writing transaction at a time. */
    default boolean hasSingleWriter() {
        return false;
    }

    /** Starts a transaction. With auto-commit off, most drivers need no telling. */
    default void begin(Connection connection, boolean writing) throws SQLException {}

    default void commit(Connection connection) throws SQLException {
        connection.commit();
    }

    default void rollBack(Connection connection) throws SQLException {
        connection.rollback();
    }

    /** Makes all commits so far survive a power cut, where a commit alone does not. */
    default void sync(Connection connection) throws SQLException {}

    /** Called at the end of a large result, for a driver that may take an error for that end. */
    default void requireWholeResult(Connection connection) throws SQLException {}

    /** Makes a call return early. It is called on another thread, and the connection is not used again. */
    default void cancel(Connection connection, Optional<Statement> latest) throws SQLException {
        if (latest.isPresent()) {
            latest.get().cancel();
        }
    }

    /** Whether a connection that has long been waiting for an answer has no reason to expect one. */
    default boolean seemsAbandoned(Connection connection) {
        return false;
    }
}
