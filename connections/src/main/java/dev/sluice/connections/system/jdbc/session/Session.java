package dev.sluice.connections.system.jdbc.session;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.SluiceException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A borrowed connection with a transaction open on it, for one thread at a time. All work goes through {@link #call}
 * or its variants, which is where it can be cancelled, is watched, and has its failures given their kind.
 */
public final class Session implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Session.class);

    /** One look could catch the server between finishing a statement and answering. */
    private static final int DOUBTS_TO_GIVE_UP = 2;

    private final Pool pool;
    private final Endpoint endpoint;
    private final Lease lease;
    private final Cancellation cancellation;
    private final AtomicLong progress = new AtomicLong();
    private Cancellation.Hook hook = () -> {};
    private boolean writing;
    private boolean inTransaction;
    private boolean aborted;
    private boolean closed;
    private volatile Activity activity = Activity.NONE;
    private volatile Optional<Statement> latest = Optional.empty();
    private volatile boolean broken;
    private volatile boolean abandoned;

    // Only the pool's timer touches these two.
    private long progressSeen = -1;
    private int doubts;

    private enum Activity {
        NONE,
        WORKING,
        /** Committing or rolling back, which is not cancelled. */
        ENDING
    }

    /** Work with a result. */
    public interface Work<T> {
        T get() throws SQLException;
    }

    /** Work with none. */
    public interface Action {
        void run() throws SQLException;
    }

    /** Makes a value of the row that a result set is at. */
    public interface RowMapper<T> {
        T map(ResultSet row) throws SQLException;
    }

    Session(Pool pool, Lease lease, Cancellation cancellation) {
        this.pool = pool;
        this.endpoint = pool.endpoint();
        this.lease = lease;
        this.cancellation = cancellation;
    }

    void start(boolean toWrite) {
        writing = toWrite;
        hook = cancellation.onCancel(this::cancel);
        run(writing ? "begin to write" : "begin to read", this::begin);
    }

    public Connection connection() {
        return lease.connection();
    }

    public Failures failures() {
        return pool.failures();
    }

    /** Another session on the same database, with a transaction of its own. */
    public Session sibling() {
        return pool.read(cancellation);
    }

    /** Does work that a message would call {@code doing}: {@code read table orders}. */
    public <T> T call(String doing, Work<T> work) {
        return attempt(Activity.WORKING, work, failure -> failures().of(doing, failure));
    }

    public void run(String doing, Action action) {
        perform(Activity.WORKING, action, failure -> failures().of(doing, failure));
    }

    /** As {@link #run}, for work that sends rows, any of which may be refused. */
    public void send(String doing, Action action) {
        perform(Activity.WORKING, action, failure -> failures().ofRows(doing, failure));
    }

    /** Gives up work that is under way. It does not throw, and is done even after a cancellation. */
    public void tidy(Action action) {
        try {
            perform(Activity.ENDING, action, failure -> failures().of("tidy up", failure));
        } catch (SluiceException e) {
            broken = true;
            LOG.debug("A connection is given up.", e);
        }
    }

    /** Commits durably. No transaction is open afterwards. */
    public void commit() {
        cancellation.check();
        perform(Activity.ENDING, () -> endpoint.commit(connection()), this::commitFailure);
        inTransaction = false;
        sync();
    }

    /** Makes sure that what has been committed, by whichever session, survives a power cut. */
    public void sync() {
        perform(Activity.ENDING, () -> endpoint.sync(connection()), failures()::inDoubt);
    }

    /** Keeps the connection from being used again, as when one of its settings has been changed. */
    public void retire() {
        broken = true;
    }

    /** Rolls back what is not committed, and begins anew. */
    public void restart() throws SQLException {

        if (inTransaction) {
            endpoint.rollBack(connection());
            inTransaction = false;
        }
        begin();
    }

    /** Notes that a failed statement has cost a whole transaction. */
    public void noteAbort() {
        aborted = true;
    }

    public boolean hasHadAbort() {
        return aborted;
    }

    public PreparedStatement prepare(String sql) throws SQLException {
        progress.incrementAndGet();
        PreparedStatement statement = connection().prepareStatement(sql);
        latest = Optional.of(statement);
        return statement;
    }

    /** For a user's SQL, in which the driver is to see neither parameters nor escapes. */
    public Statement plainStatement() throws SQLException {
        progress.incrementAndGet();
        Statement statement = connection().createStatement();
        latest = Optional.of(statement);
        try {
            statement.setEscapeProcessing(false);
        } catch (SQLFeatureNotSupportedException noEscapes) {
            LOG.trace("The driver knows no escapes.", noEscapes);
        }
        return statement;
    }

    /** Returns the number of rows that were changed. */
    public int execute(String sql, Object... parameters) throws SQLException {
        try (PreparedStatement statement = prepare(sql)) {
            bind(statement, parameters);
            statement.execute();
            return statement.getUpdateCount();
        }
    }

    /** For a query with few rows. */
    public <T> List<T> query(String sql, RowMapper<T> mapper, Object... parameters) throws SQLException {
        try (PreparedStatement statement = prepare(sql)) {
            bind(statement, parameters);
            try (ResultSet rows = statement.executeQuery()) {
                List<T> values = new ArrayList<>();
                while (rows.next()) {
                    values.add(mapper.map(rows));
                }
                return values;
            }
        }
    }

    public boolean findsAny(String sql, Object... parameters) throws SQLException {
        try (PreparedStatement statement = prepare(sql)) {
            bind(statement, parameters);
            statement.setMaxRows(1);
            try (ResultSet rows = statement.executeQuery()) {
                return rows.next();
            }
        }
    }

    /** To be called when a streamed result has no next row. */
    public void requireWholeResult() throws SQLException {
        endpoint.requireWholeResult(connection());
    }

    /** Rolls back what is not committed. It does not throw. */
    @Override
    public void close() {
        if (closed) {
            return;
        }
        closed = true;
        hook.close();
        try {
            if (inTransaction) {
                tidy(() -> endpoint.rollBack(connection()));
            }
            lease.giveBack().accept(!broken);
        } finally {
            pool.ended(this);
        }
    }

    /** Cuts the connection if it is still in the same call, and the database keeps showing no sign of working on it. */
    void watch() {
        long now = progress.get();
        boolean stalled = activity != Activity.NONE && now == progressSeen;
        progressSeen = now;
        doubts = stalled && endpoint.seemsAbandoned(connection()) ? doubts + 1 : 0;
        if (doubts >= DOUBTS_TO_GIVE_UP && progress.get() == now) {
            abandoned = true;
            broken = true;
            try {
                connection().abort(Runnable::run);
            } catch (SQLException e) {
                LOG.debug("A silent connection could not be cut.", e);
            }
        }
    }

    private void begin() throws SQLException {
        endpoint.begin(connection(), writing);
        inTransaction = true;
    }

    private void perform(Activity kind, Action action, Function<SQLException, SluiceException> translation) {
        Work<Boolean> work = () -> {
            action.run();
            return true;
        };
        attempt(kind, work, translation);
    }

    private <T> T attempt(Activity kind, Work<T> work, Function<SQLException, SluiceException> translation) {
        Activity outer = activity;
        progress.incrementAndGet();
        activity = kind;
        try {
            checkCancellation(kind);
            return work.get();
        } catch (SQLException e) {
            checkCancellation(kind);
            if (failures().classify(e) == Fault.LOST) {
                broken = true;
                pool.connectionLost();
            }
            throw translation.apply(abandoned ? new SQLException("The database stopped answering.", "08006", e) : e);
        } finally {
            progress.incrementAndGet();
            activity = outer;
        }
    }

    private void checkCancellation(Activity kind) {
        if (kind == Activity.WORKING) {
            cancellation.check();
        }
    }

    /** Deferred constraints speak up only now. */
    private SluiceException commitFailure(SQLException failure) {
        boolean lost = failures().classify(failure) == Fault.LOST;
        return lost ? failures().inDoubt(failure) : failures().ofRows("commit", failure);
    }

    private void cancel() {
        if (activity == Activity.WORKING) {
            broken = true;
            try {
                endpoint.cancel(connection(), latest);
            } catch (SQLException e) {
                LOG.debug("A statement could not be cancelled.", e);
            }
        }
    }

    private static void bind(PreparedStatement statement, Object[] parameters) throws SQLException {
        for (int i = 0; i < parameters.length; i++) {
            statement.setObject(i + 1, parameters[i]);
        }
    }
}
