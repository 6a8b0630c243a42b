package dev.sluice.connections.system.jdbc.dialect;

import dev.sluice.connections.data.BadValueException;
import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs a statement for each row, in JDBC batches. Its parameters are the row's values. */
public final class BatchWriter implements RowWriter {
    private final Session session;
    private final Dialect dialect;
    private final List<Column> columns;
    private final String doing;
    private final PreparedStatement statement;
    private @Nullable Schema source;
    private List<Binder> binders = List.of();

    public BatchWriter(Session session, Dialect dialect, String sql, List<Column> columns, String doing) {
        this.session = session;
        this.dialect = dialect;
        this.columns = columns;
        this.doing = doing;
        this.statement = session.call(doing, () -> session.prepare(sql));
    }

    @Override
    public void append(RowBatch batch) {
        if (!batch.schema().equals(source)) {
            source = batch.schema();
            binders = IntStream.range(0, columns.size())
                    .mapToObj(i -> dialect.binder(
                            batch.schema().column(i), columns.get(i).type()))
                    .toList();
        }
        session.send(doing, () -> {
            for (int row = 0; row < batch.size(); row++) {
                bind(batch, row);
                statement.addBatch();
            }
            statement.executeBatch();
        });
    }

    /** Each batch was sent as it came. */
    @Override
    public void finish() {}

    @Override
    public void close() {
        session.tidy(statement::close);
    }

    private void bind(RowBatch batch, int row) throws SQLException {
        for (int column = 0; column < binders.size(); column++) {
            Object value = batch.get(row, column);
            try {
                if (value == null) {
                    binders.get(column).bindNull(statement, column + 1);
                } else {
                    binders.get(column).bind(statement, column + 1, value);
                }
            } catch (BadValueException e) {
                throw batch.refuse(row, column, e.getMessage());
            }
        }
    }
}
