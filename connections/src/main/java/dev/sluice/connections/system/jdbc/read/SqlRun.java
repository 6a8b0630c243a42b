package dev.sluice.connections.system.jdbc.read;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.CommitInDoubtException;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.runtime.Launch;
import dev.sluice.connections.runtime.Recording;
import dev.sluice.connections.store.Scratch;
import dev.sluice.connections.system.jdbc.database.Database;
import dev.sluice.connections.system.jdbc.dialect.Dialect;
import dev.sluice.connections.system.jdbc.dialect.ValueReader;
import dev.sluice.connections.system.jdbc.script.Scripting;
import dev.sluice.connections.system.jdbc.script.SqlStatement;
import dev.sluice.connections.system.jdbc.script.SqlStatement.Role;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One run of a script, in one transaction. A script that only reads streams its last query. One that writes is
 * committed before anyone sees a row, so that no reader holds its locks or can leave it half done.
 */
final class SqlRun implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SqlRun.class);
    private static final Set<Role> READING = Set.of(Role.QUERY, Role.SETTING);
    private static final int LONGEST_EXCERPT = 200;
    private static final Pattern BLANKS = Pattern.compile("\\s+");
    private static final Schema COUNTS = Schema.of(
            new Column("line", ColumnType.BIGINT),
            new Column("statement", ColumnType.TEXT),
            new Column("update_count", ColumnType.BIGINT));

    private final Dialect dialect;
    private final Scripting scripting;
    private final Launch launch;
    private final boolean onlyReads;
    private final Scratch.Spool counts;
    private final Session session;
    private @Nullable SqlStatement waiting;
    private @Nullable Recording rows;
    private boolean streaming;

    /** {@code roles} are those of all the statements that will be added. */
    SqlRun(Database database, Launch launch, Set<Role> roles) {
        this.dialect = database.dialect();
        this.scripting = dialect.scripting();
        this.launch = launch;
        this.onlyReads = READING.containsAll(roles);
        this.counts = launch.scratch().spool(launch.executable().logicalName(), COUNTS);
        this.session = onlyReads ? database.read(launch.cancellation()) : database.write(launch.cancellation());
        if (roles.contains(Role.SETTING) || roles.contains(Role.OTHER)) {
            // Settings and temporary tables must not reach the connection's next borrower.
            session.retire();
        }
    }

    /** Each statement waits for the next, by which it is known not to be the last. */
    void add(SqlStatement statement) {
        if (waiting != null) {
            run(waiting, false);
        }
        waiting = statement;
    }

    /** The last query's rows, or else the update counts. */
    Recording finish() {
        if (waiting != null) {
            run(waiting, onlyReads);
        }
        if (!streaming) {
            commit();
        }
        if (rows != null) {
            return rows;
        }
        counts.finish();
        Recording updates = new Recording(launch, options -> counts.content().open(options, launch.cancellation()));
        updates.complete();
        return updates;
    }

    @Override
    public void close() {
        counts.close();
        if (!streaming) {
            session.close();
        }
    }

    private void run(SqlStatement statement, boolean mayStream) {
        Role role = statement.role();
        boolean alone = scripting.runsAlone(statement);
        if (role == Role.COMMIT || alone) {
            commit();
        }
        long count = session.call("run " + statement.place(), () -> {
            try {
                return switch (role) {
                    case BEGIN -> 0L;
                    case COMMIT, ROLLBACK -> restart();
                    default -> alone ? executeAlone(statement) : execute(statement, mayStream);
                };
            } catch (SQLException failure) {
                throw blame(session, statement, failure);
            }
        });
        counts.add(new Object[] {statement.place().number(), excerpt(statement.text()), count});
    }

    /**
     * The script is an input, so a mistake in it is an error of data, where the same answer to Sluice's own SQL would
     * mean something else. Anything else is thrown as it is, for the session to judge.
     */
    static DataException blame(Session session, SqlStatement statement, SQLException failure) throws SQLException {
        return switch (session.failures().classify(failure)) {
            case INVALID, STALE, REFUSED ->
                new DataException(statement.place() + ": " + session.failures().reason(failure));
            case LOST, BUSY, DENIED -> throw failure;
        };
    }

    private long restart() throws SQLException {
        session.restart();
        return 0;
    }

    private long executeAlone(SqlStatement statement) throws SQLException {
        boolean autoCommit = session.connection().getAutoCommit();
        session.connection().setAutoCommit(true);
        execute(statement, false);
        session.connection().setAutoCommit(autoCommit);
        return restart();
    }

    private long execute(SqlStatement statement, boolean mayStream) throws SQLException {
        Statement plain = session.plainStatement();
        try {
            plain.setFetchSize(ResultRows.FIRST_FETCH);
            if (!plain.execute(statement.text())) {
                return scripting.updateCount(statement, plain.getUpdateCount());
            }
            rows = record(statement, plain, mayStream);
            return 0;
        } finally {
            if (!streaming) {
                session.tidy(plain::close);
            }
        }
    }

    private Recording record(SqlStatement statement, Statement executed, boolean mayStream) throws SQLException {
        ResultSet result = executed.getResultSet();
        Schema declared = scripting.schemaOf(result.getMetaData());
        Optional<Scripting.LateTypes> late = scripting.lateTypes(declared);
        Function<ColumnType, ValueReader> readers = late.isPresent() ? type -> late.get()::read : dialect::reader;
        Recording recording = new Recording(
                launch,
                options -> new QueryRows(
                        statement,
                        new ResultRows(session, executed, result, declared, readers, launch.uri(), options)));
        streaming = mayStream && late.isEmpty();
        if (!streaming) {
            recording.complete();
            late.ifPresent(types -> recording.retype(types.schema(), types::convert));
        }
        return recording;
    }

    /** Nothing tells a script's commit that was lost from one that was not, so it is at least once. */
    private void commit() {
        try {
            session.commit();
        } catch (CommitInDoubtException doubt) {
            throw new UnavailableException(launch.uri() + ": " + doubt.getMessage(), doubt);
        } catch (DataException refused) {
            throw new DataException(launch.executable().content().uri() + ": " + refused.getMessage(), refused);
        }
    }

    private static String excerpt(String sql) {
        int end = sql.length() <= LONGEST_EXCERPT ? sql.length() : sql.offsetByCodePoints(LONGEST_EXCERPT, -1);
        return BLANKS.matcher(sql.substring(0, end)).replaceAll(" ") + (end < sql.length() ? "…" : "");
    }

    /** The rows of one statement. Where they stream, the transaction ends with them. */
    private final class QueryRows implements RowReader {
        private final SqlStatement statement;
        private final ResultRows result;
        private boolean commitOwed = true;

        QueryRows(SqlStatement statement, ResultRows result) {
            this.statement = statement;
            this.result = result;
        }

        @Override
        public Schema schema() {
            return result.schema();
        }

        @Override
        public @Nullable RowBatch next() {
            commitOwed = false;
            RowBatch batch;
            try {
                batch = result.next();
            } catch (DataException | InvalidException failure) {
                throw new DataException(statement.place() + ": " + failure.getMessage(), failure);
            }
            if (batch == null && streaming) {
                commit();
            }
            commitOwed = batch != null;
            return batch;
        }

        /** Even a query may write, through a function, so one that is left early is committed too. */
        @Override
        public void close() {
            result.close();
            if (!streaming) {
                return;
            }
            try (session) {
                if (commitOwed && !launch.cancellation().isCancelled()) {
                    commit();
                }
            } catch (SluiceException | CancellationException failure) {
                LOG.warn("{} was read in part, and could not be committed. {}", launch.uri(), failure.getMessage());
            }
        }
    }
}
