package dev.sluice.connections.system.jdbc.draft;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.system.jdbc.catalog.TableName;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/** What {@link Drafts} needs of its database. A session called {@code side} is one in which DDL may commit. */
public interface Drafting {
    /** In any schema. */
    List<TableName> startingWith(Session session, String prefix) throws SQLException;

    boolean has(Session session, TableName name) throws SQLException;

    /** In characters. */
    int longestName();

    /** Fails now if the table could not be given that name after the commit. It need not exist yet. */
    void requireRenamable(Session side, TableName from, TableName to) throws SQLException;

    /**
     * Gives a draft its name, from wherever an earlier try has stopped.
     *
     * @param spare where the table that is replaced may go, to be dropped later; empty if none is replaced
     */
    void putInPlace(Session side, TableName draft, TableName target, Optional<TableName> spare) throws SQLException;

    /**
     * Whether any transaction has the claim, committed or not. It does not wait, and may restart the session.
     *
     * @param claims the table's quoted name
     */
    boolean isClaimed(Session session, String claims, String id) throws SQLException;

    /** Whether the session may not change the database, as its user or as a replica. */
    boolean isForbidden(SQLException failure);

    /** Whether an insert has failed because another transaction has its key. */
    boolean isTaken(SQLException failure);

    /**
     * Whether the database alters a table in steps between which it is not locked. The table is then missing for a
     * moment, and what others write to it meanwhile is lost without an error.
     */
    default boolean altersUnlocked() {
        return false;
    }

    /** Where the rows of a table may be, if it is missing since a crash came between those steps. */
    default List<TableName> standIns(Session session, TableName table) throws SQLException {
        return List.of();
    }

    /** Whether the transaction has written to a table that was dropped as it did so. */
    default boolean hasWrittenInVain(Session session) throws SQLException {
        return false;
    }

    /**
     * Drops a column, or gives it back the type it had {@code before}, unless others have written what would be lost.
     *
     * @param tag is the same for each try at this, and for nothing else
     */
    void undo(Session side, TableName table, Column now, Optional<ColumnType> before, String tag) throws SQLException;
}
