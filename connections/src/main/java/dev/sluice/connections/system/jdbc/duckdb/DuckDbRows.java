package dev.sluice.connections.system.jdbc.duckdb;

import dev.sluice.connections.data.BadValueException;
import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.BadRecordException;
import dev.sluice.connections.failure.Place;
import dev.sluice.connections.system.jdbc.dialect.ValueReader;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The result of a query on a DuckDB that is no connection's, such as {@link DuckDb#inMemory}, as it streams. */
public final class DuckDbRows implements RowReader {
    private final Connection connection;
    private final Statement statement;
    private final ResultSet rows;
    private final String resource;
    private final int batchSize;
    private final Function<SQLException, ? extends RuntimeException> failures;
    private final Schema schema;
    private final List<ValueReader> readers;
    private long number;
    private boolean ended;

    /**
     * Runs the query in a transaction, which stays open, since only that shows an error far into a streamed result.
     * Columns whose names repeat are told apart.
     *
     * @param resource what messages call the result
     * @param failures gives an error its kind and its sentence, with the help of {@link DuckDbErrors}
     */
    public DuckDbRows(
            Connection connection,
            String query,
            String resource,
            int batchSize,
            Function<SQLException, ? extends RuntimeException> failures)
            throws SQLException {
        connection.setAutoCommit(false);
        this.connection = connection;
        this.statement = connection.createStatement();
        this.rows = statement.executeQuery(query);
        this.resource = resource;
        this.batchSize = batchSize;
        this.failures = failures;
        this.schema = new DuckDbScripting().schemaOf(rows.getMetaData());
        this.readers = schema.columns().stream()
                .map(Column::type)
                .map(DuckDbTypes::reader)
                .toList();
    }

    @Override
    public Schema schema() {
        return schema;
    }

    @Override
    public @Nullable RowBatch next() {
        RowBatch.Builder batch = RowBatch.builder(schema, resource, Place.Unit.ROW);
        try {
            while (!ended && batch.size() < batchSize) {
                ended = !rows.next();
                if (ended) {
                    DuckDb.requireWholeResult(connection);
                } else {
                    batch.add(++number, values());
                }
            }
        } catch (SQLException e) {
            throw failures.apply(e);
        }
        return batch.size() == 0 ? null : batch.build();
    }

    @Override
    public void close() {
        try {
            statement.close();
        } catch (SQLException e) {
            throw failures.apply(e);
        }
    }

    private @Nullable Object[] values() throws SQLException {
        @Nullable Object[] values = new Object[readers.size()];
        for (int column = 0; column < values.length; column++) {
            try {
                values[column] = readers.get(column).read(rows, column + 1);
            } catch (BadValueException e) {
                Place place = new Place(resource, Place.Unit.ROW, number);
                throw BadRecordException.inColumn(place, schema.column(column).name(), e.getMessage());
            }
        }
        return values;
    }
}
