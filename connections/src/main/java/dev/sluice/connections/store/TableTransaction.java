package dev.sluice.connections.store;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.data.Schema;
import java.util.List;
import java.util.Optional;

/** Changes tables. Tables that it made or replaced are rolled back too, even where DDL commits by itself. */
public interface TableTransaction extends Transaction {

    /** Empty when there is no such table. Read once for each transaction, so that it is never stale. */
    Optional<Schema> structure(String table);

    boolean isEmpty(String table);

    /** The names are used as they are. No column is untyped. */
    void create(String table, Schema schema);

    /** Makes the table anew, whether or not it exists. */
    void replace(String table, Schema schema);

    void truncate(String table);

    /**
     * Adds rows, in bulk where the system can. Only one writer is open at a time, and nothing else is asked of the
     * transaction meanwhile. Rows that the table will not have are a {@link RefusedException}.
     *
     * @param columns some of the columns of {@link #structure}; the others get their defaults
     */
    RowWriter insert(String table, List<Column> columns);

    /**
     * Checks now the constraints that would wait for the commit, where the system can. A row that breaks one is a
     * {@link RefusedException}. Rows that are written afterwards may be checked at once.
     */
    default void checkDeferred() {}

    /** A point to come back to. It is the way to go on after a {@link RefusedException}. */
    Mark mark();

    /** A savepoint. Close the open writer before using it. */
    interface Mark {

        /** Undoes the rows that were written since, and ends the mark. */
        void rollBack();

        /** Keeps them, and ends the mark. */
        void release();
    }
}
