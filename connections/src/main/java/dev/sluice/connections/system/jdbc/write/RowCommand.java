package dev.sluice.connections.system.jdbc.write;

import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.system.jdbc.dialect.RowStatement;
import java.sql.SQLException;

/** A {@link RowStatement} that is ready to be run for rows, all of which have the columns of one change. */
interface RowCommand {
    /** The batches that follow have these columns. */
    void convertFrom(Schema source);

    /** Returns the number of rows that it changed. */
    int run(RowBatch batch, int row) throws SQLException;

    void runAll(RowBatch batch) throws SQLException;

    boolean findsAny(RowBatch batch, int row) throws SQLException;

    void close() throws SQLException;
}
