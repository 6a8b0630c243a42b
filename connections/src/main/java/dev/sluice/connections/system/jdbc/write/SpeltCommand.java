package dev.sluice.connections.system.jdbc.write;

import dev.sluice.connections.data.BadValueException;
import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.system.jdbc.dialect.Dialect;
import dev.sluice.connections.system.jdbc.dialect.RowStatement;
import dev.sluice.connections.system.jdbc.dialect.Speller;
import dev.sluice.connections.system.jdbc.dialect.Statements;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Written out anew for each row, with the values as literals. */
final class SpeltCommand implements RowCommand {
    private final Session session;
    private final Statements statements;
    private final RowStatement statement;
    private final List<Column> targets;
    private List<Speller> spellers = List.of();

    SpeltCommand(Session session, Dialect dialect, RowStatement statement, List<Column> targets) {
        this.session = session;
        this.statements = dialect.statements();
        this.statement = statement;
        this.targets = targets;
    }

    @Override
    public void convertFrom(Schema source) {
        spellers = IntStream.range(0, targets.size())
                .mapToObj(column -> statements.speller(
                        session, source.column(column), targets.get(column).type()))
                .toList();
    }

    @Override
    public int run(RowBatch batch, int row) throws SQLException {
        return session.execute(sql(batch, row));
    }

    @Override
    public void runAll(RowBatch batch) throws SQLException {
        for (int row = 0; row < batch.size(); row++) {
            run(batch, row);
        }
    }

    @Override
    public boolean findsAny(RowBatch batch, int row) throws SQLException {
        return session.findsAny(sql(batch, row));
    }

    /** Each statement was closed when it had run. */
    @Override
    public void close() {}

    private String sql(RowBatch batch, int row) throws SQLException {
        List<String> literals = new ArrayList<>();
        for (int column : statement.columns()) {
            Object value = batch.get(row, column);
            try {
                literals.add(value == null ? "null" : spellers.get(column).spell(value));
            } catch (BadValueException e) {
                throw batch.refuse(row, column, e.getMessage());
            }
        }
        return statement.filledWith(literals);
    }
}
