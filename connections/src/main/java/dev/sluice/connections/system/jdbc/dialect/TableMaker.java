package dev.sluice.connections.system.jdbc.dialect;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.system.jdbc.catalog.Relation;
import dev.sluice.connections.system.jdbc.catalog.TableName;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Optional;

/** Makes tables for one transaction, so that they come to be when it commits, and otherwise not at all. */
public interface TableMaker {
    /**
     * Makes a table, in the place of {@code replaced} if there is one.
     *
     * @return where its rows go until the commit
     */
    TableName make(TableName name, Schema schema, Optional<Relation> replaced) throws SQLException;

    /** Searches for the table at a path, and does not take one for missing that another transaction is altering. */
    default Optional<Relation> find(String path, Look<Optional<Relation>> search) throws SQLException {
        return search.take();
    }

    /** Looks at a table in such a way that nothing which is seen is taken back while the transaction lasts. */
    default <T> T look(TableName table, Look<T> look) throws SQLException {
        return look.take();
    }

    /** Keeps other transactions from altering the table until this one ends, as far as the database can. */
    default void reserve(Relation table) throws SQLException {}

    /**
     * Adds a column to a table that was made or reserved, or changes the type of {@code old} to the column's. The rows
     * that follow need it at once, so where DDL commits by itself it must be undone unless the transaction commits.
     */
    default void alter(TableName table, Optional<Column> old, Column column) throws SQLException {
        throw new SQLFeatureNotSupportedException("This database could not take the change back.", "0A000");
    }

    /**
     * Renames a table, if that can be made part of the transaction.
     *
     * @return where its rows are until the commit; empty if nothing was done
     */
    default Optional<TableName> rename(TableName from, TableName to) throws SQLException {
        return Optional.empty();
    }

    /** Whether DDL runs in another session, which would wait for this one once it has so much as read the table. */
    default boolean worksAside() {
        return false;
    }

    /** The last chance to find that a table cannot be made after all. */
    default void beforeCommit() throws SQLException {}

    /** Whether the transaction leaves work for {@link Dialect#settle}, however it ends. */
    default boolean needsSettling() {
        return false;
    }

    /** A reading of the catalog, which may be repeated. */
    interface Look<T> {
        T take() throws SQLException;
    }
}
