package dev.sluice.connections.system.jdbc.write;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.system.jdbc.catalog.Relation;
import dev.sluice.connections.system.jdbc.dialect.Dialect;
import dev.sluice.connections.system.jdbc.dialect.RowStatement;
import dev.sluice.connections.system.jdbc.dialect.Statements;
import dev.sluice.connections.system.jdbc.dialect.TableWrite;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes a change with one or two statements for each row, in the order of the rows. */
public final class StatementWriter implements RowWriter {
    private final Session session;
    private final Dialect dialect;
    private final Statements statements;
    private final TableWrite write;
    private final boolean literals;
    private final List<RowCommand> commands = new ArrayList<>();
    private @Nullable Work work;
    private @Nullable Schema source;

    private interface Work {
        void apply(RowBatch batch) throws SQLException;
    }

    private StatementWriter(Session session, Dialect dialect, TableWrite write, boolean literals) {
        this.session = session;
        this.dialect = dialect;
        this.statements = dialect.statements();
        this.write = write;
        this.literals = literals;
    }

    public static RowWriter withParameters(Session session, Dialect dialect, TableWrite write) {
        return new StatementWriter(session, dialect, write, false);
    }

    public static RowWriter withLiterals(Session session, Dialect dialect, TableWrite write) {
        return new StatementWriter(session, dialect, write, true);
    }

    @Override
    public void append(RowBatch batch) {
        String doing = write.change().doing();
        if (work == null) {
            work = session.call(doing, this::plan);
        }
        if (!batch.schema().equals(source)) {
            source = batch.schema();
            commands.forEach(command -> command.convertFrom(batch.schema()));
        }
        Work planned = work;
        session.send(doing, () -> planned.apply(batch));
    }

    /** Each batch was sent as it came. */
    @Override
    public void finish() {}

    @Override
    public void close() {
        commands.forEach(command -> session.tidy(command::close));
    }

    private Work plan() throws SQLException {
        return switch (write.change().action()) {
            case INSERT -> command(statements.insert(write))::runAll;
            case UPDATE -> command(statements.update(write))::runAll;
            case DELETE -> command(statements.delete(write))::runAll;
            case MERGE -> merge();
            case INSERT_UPDATE -> insertOrUpdate();
            case UPDATE_INSERT -> updateOrInsert();
        };
    }

    private Work merge() throws SQLException {
        Optional<RowStatement> own = statements.merge(session, write);
        if (own.isPresent()) {
            return command(own.get())::runAll;
        }
        return dialect.hasRows(session, write.table().name()) ? updateOrInsert() : insertOrUpdate();
    }

    /**
     * Looks for the key rather than let the insert fail on it, since a failure ends the transaction in some databases,
     * and never comes for a key with no unique index.
     */
    private Work insertOrUpdate() throws SQLException {
        RowCommand find = command(statements.find(write));
        RowCommand insert = command(statements.insert(write));
        RowCommand update = write.change().others().isEmpty() ? null : command(statements.update(write));
        return batch -> {
            for (int row = 0; row < batch.size(); row++) {
                if (!find.findsAny(batch, row)) {
                    insert.run(batch, row);
                } else if (update != null) {
                    update.run(batch, row);
                }
            }
        };
    }

    private Work updateOrInsert() throws SQLException {
        // Where triggers or rules do the work, the count of an update does not tell whether it found a row.
        if (write.change().others().isEmpty() || write.table().kind() != Relation.Kind.TABLE) {
            return insertOrUpdate();
        }
        RowCommand update = command(statements.update(write));
        RowCommand insert = command(statements.insert(write));
        return batch -> {
            for (int row = 0; row < batch.size(); row++) {
                if (update.run(batch, row) == 0) {
                    insert.run(batch, row);
                }
            }
        };
    }

    private RowCommand command(RowStatement statement) throws SQLException {
        List<Column> columns = write.change().columns();
        RowCommand command = literals
                ? new SpeltCommand(session, dialect, statement, columns)
                : new BoundCommand(session, dialect, statement, columns);
        commands.add(command);
        return command;
    }
}
