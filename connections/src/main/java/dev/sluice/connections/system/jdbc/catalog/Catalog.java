package dev.sluice.connections.system.jdbc.catalog;

import dev.sluice.connections.data.Schema;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/** What a database says about its tables. */
public interface Catalog {
    /** Every table and view, or those with exactly this name, in any schema. */
    List<Relation> relations(Session session, Optional<String> name) throws SQLException;

    List<String> schemas(Session session) throws SQLException;

    /** Where a table goes whose name has no schema. */
    String currentSchema(Session session) throws SQLException;

    /** The types are exact, since it is by them that a value which the database would round or cut is stopped. */
    Structure structure(Session session, Relation relation) throws SQLException;

    /** As {@link #structure}, for a table that was just made with these columns. */
    default Structure structureOfNew(Session session, Relation relation, Schema wanted) throws SQLException {
        return structure(session, relation);
    }

    /** The columns of each unique index that covers all rows, oldest first where that is known. */
    default List<List<String>> uniqueKeys(Session session, TableName name) throws SQLException {
        return UniqueIndexes.of(session, name);
    }

    /** False only if it is sure that no view reads the table. */
    default boolean mayHaveViews(Session session, TableName name) throws SQLException {
        return true;
    }

    /** The other tables that have a foreign key to this one. */
    List<TableName> referrers(Session session, TableName name) throws SQLException;

    /** The foreign keys that this table has, to itself too. */
    default List<ForeignKey> foreignKeys(Session session, TableName name) throws SQLException {
        return ForeignKey.reportedFor(session, name);
    }

    /** The views that read this table or view, where the database keeps an account of that. */
    default List<TableName> viewsOver(Session session, TableName name) throws SQLException {
        return List.of();
    }
}
