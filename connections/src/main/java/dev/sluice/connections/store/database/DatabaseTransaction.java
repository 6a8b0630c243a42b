package dev.sluice.connections.store.database;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.store.RefusedException;
import dev.sluice.connections.store.RowContent;
import dev.sluice.connections.store.TableTransaction;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/** A transaction in a SQL database. All that it does is rolled back with it, even where DDL commits by itself. */
public interface DatabaseTransaction extends TableTransaction {
    /** The columns of the table's primary key, and then those of each unique key. */
    List<List<String>> keys(String table);

    /** As {@link #insert}, for any change. */
    RowWriter write(RowChange change);

    /** As {@link #write}, with one statement at a time, in which the values are literals. */
    RowWriter writeLiterals(RowChange change);

    /** The source's declared structure, if it is a table of this database that is reached as the same user. */
    Optional<Schema> structureOf(RowContent source);

    /**
     * Has the server make the change with the rows of another of its tables. A value that might not arrive exactly is a
     * {@link RefusedException}, and sending the rows then tells which.
     *
     * @param sourceColumns one for each column of the change
     * @return the number of the source's rows; empty, with nothing done, if the source is no table of this database
     *     and user, or the server cannot be trusted with its types
     */
    OptionalLong writeFrom(RowContent source, List<String> sourceColumns, RowChange change);

    /**
     * Gives the source the name of a table that does not exist. It comes before any row is written.
     *
     * @return the number of its rows; empty, with nothing done, if it is no table that can be renamed from here
     */
    OptionalLong rename(RowContent source, String table);

    /**
     * Adds the column, or gives the one of its name this wider type. It comes before any row is written. A table that
     * cannot be changed so is a {@link DataException}.
     */
    void alter(String table, Column column);
}
