package dev.sluice.connections.system.jdbc.write;

import dev.sluice.connections.data.BadValueException;
import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.system.jdbc.dialect.Binder;
import dev.sluice.connections.system.jdbc.dialect.Dialect;
import dev.sluice.connections.system.jdbc.dialect.RowStatement;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collections;
import java.util.List;

/** Prepared once, with the values as parameters. */
final class BoundCommand implements RowCommand {
    private final Dialect dialect;
    private final List<Column> targets;
    private final List<Integer> gaps;
    private final PreparedStatement prepared;
    private List<Binder> binders = List.of();

    BoundCommand(Session session, Dialect dialect, RowStatement statement, List<Column> targets) throws SQLException {
        this.dialect = dialect;
        this.targets = targets;
        this.gaps = statement.columns();
        this.prepared = session.prepare(statement.filledWith(Collections.nCopies(gaps.size(), "?")));
    }

    @Override
    public void convertFrom(Schema source) {
        binders = gaps.stream()
                .map(column -> dialect.binder(
                        source.column(column), targets.get(column).type()))
                .toList();
    }

    @Override
    public int run(RowBatch batch, int row) throws SQLException {
        bind(batch, row);
        return prepared.executeUpdate();
    }

    @Override
    public void runAll(RowBatch batch) throws SQLException {
        for (int row = 0; row < batch.size(); row++) {
            bind(batch, row);
            prepared.addBatch();
        }
        prepared.executeBatch();
    }

    @Override
    public boolean findsAny(RowBatch batch, int row) throws SQLException {
        bind(batch, row);
        try (ResultSet found = prepared.executeQuery()) {
            return found.next();
        }
    }

    @Override
    public void close() throws SQLException {
        prepared.close();
    }

    private void bind(RowBatch batch, int row) throws SQLException {
        for (int gap = 0; gap < gaps.size(); gap++) {
            Object value = batch.get(row, gaps.get(gap));
            try {
                if (value == null) {
                    binders.get(gap).bindNull(prepared, gap + 1);
                } else {
                    binders.get(gap).bind(prepared, gap + 1, value);
                }
            } catch (BadValueException e) {
                throw batch.refuse(row, gaps.get(gap), e.getMessage());
            }
        }
    }
}
