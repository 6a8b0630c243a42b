package dev.sluice.connections.system.jdbc.dialect;

import dev.sluice.connections.data.Schema;
import java.sql.SQLException;
import java.util.Optional;

/** Makes tables for one transaction, so that they come to be when it commits, and otherwise not at all. */
public interface TableMaker {
    /**
     * Makes a table, in the place of {@code replaced} if there is one.
     *
     * @return where its rows go until the commit
     */
    TableName make(TableName name, Schema schema, Optional<Relation> replaced) throws SQLException;

    /** The last chance to find that a table cannot be made after all. */
    default void beforeCommit() throws SQLException {}

    /** Whether the transaction leaves work for {@link Dialect#settle}, however it ends. */
    default boolean needsSettling() {
        return false;
    }
}
