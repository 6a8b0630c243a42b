package dev.sluice.connections.system.jdbc.read;

import dev.sluice.connections.data.BadValueException;
import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.BadRecordException;
import dev.sluice.connections.failure.Place;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.system.jdbc.dialect.Dialect;
import dev.sluice.connections.system.jdbc.dialect.Query;
import dev.sluice.connections.system.jdbc.dialect.ValueReader;
import dev.sluice.connections.system.jdbc.session.Session;
import dev.sluice.connections.uri.DataUri;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Streams the rows of any query. How many are held at once follows their size, so wide rows need no more memory. */
final class ResultRows implements RowReader {
    static final int FIRST_FETCH = 4;
    private static final int FETCH_GROWTH = 16;
    private static final long BYTES_AT_ONCE = 4L << 20;
    private static final long BYTES_OF_ANY_VALUE = 40;

    private final Session session;
    private final Statement statement;
    private final ResultSet rows;
    private final Schema schema;
    private final ValueReader[] readers;
    private final DataUri uri;
    private final ReadOptions options;
    private Runnable beforeEarlyClose = () -> {};
    private Runnable afterClose = () -> {};
    private long number;
    private int fetchSize = FIRST_FETCH;
    private int rowsSinceFetch;
    private long bytesSinceFetch;
    private boolean closed;

    /** Takes over a statement that was executed with the fetch size {@link #FIRST_FETCH}. */
    ResultRows(
            Session session,
            Statement statement,
            ResultSet rows,
            Schema schema,
            Function<ColumnType, ValueReader> readerOf,
            DataUri uri,
            ReadOptions options) {
        this.session = session;
        this.statement = statement;
        this.rows = rows;
        this.schema = schema;
        this.uri = uri;
        this.options = options;
        this.readers = schema.columns().stream().map(Column::type).map(readerOf).toArray(ValueReader[]::new);
    }

    /** Runs the query, whose columns are those of {@code declared}. */
    static ResultRows open(
            Session session, Dialect dialect, Query query, Schema declared, DataUri uri, ReadOptions options)
            throws SQLException {
        Schema schema = dialect.typesToRead(session, query, declared);
        PreparedStatement statement = session.prepare(query.sql());
        try {
            query.bind(statement);
            statement.setFetchSize(FIRST_FETCH);
            return new ResultRows(session, statement, statement.executeQuery(), schema, dialect::reader, uri, options);
        } catch (SQLException | RuntimeException e) {
            session.tidy(statement::close);
            throw e;
        }
    }

    /** Makes the session end with the rows, so that its locks go as soon as the last one is read. */
    ResultRows closing(Session owned, Dialect dialect) {
        beforeEarlyClose = () -> owned.tidy(() -> dialect.abandonRows(owned));
        afterClose = owned::close;
        return this;
    }

    @Override
    public Schema schema() {
        return schema;
    }

    @Override
    public @Nullable RowBatch next() {
        RowBatch.Builder batch = RowBatch.builder(schema, uri.toString(), Place.Unit.ROW);
        if (!closed && !session.call("read " + uri.path(), () -> fill(batch))) {
            beforeEarlyClose = () -> {};
            close();
        }
        return batch.size() == 0 ? null : batch.build();
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            beforeEarlyClose.run();
            session.tidy(statement::close);
            afterClose.run();
        }
    }

    /** Returns whether there may be more. */
    private boolean fill(RowBatch.Builder batch) throws SQLException {
        long bytes = 0;
        while (batch.size() < options.batchSize() && bytes < BYTES_AT_ONCE) {
            if (!rows.next()) {
                session.requireWholeResult();
                return false;
            }
            number++;
            bytes += addRow(batch);
        }
        return true;
    }

    /** Returns about how much memory the row takes. */
    private long addRow(RowBatch.Builder batch) throws SQLException {
        @Nullable Object[] values = new Object[readers.length];
        long bytes = BYTES_OF_ANY_VALUE;
        int column = 0;
        try {
            for (; column < readers.length; column++) {
                values[column] = readers[column].read(rows, column + 1);
                bytes += sizeOf(values[column]);
            }
            batch.add(number, values);
        } catch (BadValueException e) {
            reportMalformed(column, e);
        }
        adaptFetchSize(bytes);
        return bytes;
    }

    private void reportMalformed(int column, BadValueException failure) throws SQLException {
        List<@Nullable String> fields = new ArrayList<>();
        for (int i = 1; i <= readers.length; i++) {
            fields.add(rows.getString(i));
        }
        Place place = new Place(uri.toString(), Place.Unit.ROW, number);
        BadRecordException error =
                BadRecordException.inColumn(place, schema.column(column).name(), failure.getMessage());
        options.onMalformed().accept(new ReadOptions.MalformedRecord(error, fields));
    }

    private void adaptFetchSize(long bytes) throws SQLException {
        bytesSinceFetch += bytes;
        if (++rowsSinceFetch == fetchSize) {
            long fitting = Math.max(1, BYTES_AT_ONCE * rowsSinceFetch / bytesSinceFetch);
            fetchSize = (int) Math.min(fitting, Math.min(options.fetchSize(), (long) fetchSize * FETCH_GROWTH));
            rows.setFetchSize(fetchSize);
            rowsSinceFetch = 0;
            bytesSinceFetch = 0;
        }
    }

    private static long sizeOf(@Nullable Object value) {
        if (value instanceof String text) {
            return BYTES_OF_ANY_VALUE + text.length();
        }
        return value instanceof byte[] bytes ? BYTES_OF_ANY_VALUE + bytes.length : BYTES_OF_ANY_VALUE;
    }
}
