package dev.sluice.runner.journal.postgres;

import dev.sluice.connections.config.Durations;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.system.jdbc.SharedDatabase;
import dev.sluice.connections.system.jdbc.session.Fault;
import dev.sluice.runner.journal.sql.Database.Work;
import dev.sluice.runner.journal.sql.Sql;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Deque;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** A few connections to the journal's server. They are made when they are needed, and dropped at any failure. */
final class Sessions implements AutoCloseable {
    private static final int MOST_FOR_WORK = 4;
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final String SETUP = """
            select set_config('search_path', ?, false), set_config('statement_timeout', ?, false),
                set_config('idle_in_transaction_session_timeout', ?, false), set_config('jit', 'off', false),
                set_config('default_transaction_isolation', 'read committed', false)""";

    private final String name;
    private final SharedDatabase server;
    private final LeaseTimes times;
    private final Duration patience;
    private final Semaphore room;
    private final Deque<Session> idle = new ConcurrentLinkedDeque<>();
    private volatile boolean closed;

    private static final class Session {
        final Connection connection;
        final Sql sql;
        boolean committing;

        Session(Connection connection) {
            this.connection = connection;
            // PostgreSQL's text has no NUL, which a message may quote from a bad file.
            this.sql = new Sql(connection, text -> text.replace('\0', '\uFFFD'));
        }
    }

    private Sessions(String connection, SharedDatabase server, LeaseTimes times, int most, Duration patience) {
        this.name = "on connection " + connection;
        this.server = server;
        this.times = times;
        this.patience = patience;
        this.room = new Semaphore(most, true);
    }

    static Sessions forWork(String connection, SharedDatabase server, LeaseTimes times) {
        return new Sessions(connection, server, times, MOST_FOR_WORK, PATIENCE);
    }

    /** One connection, for which nothing else queues, and which gives up in time to try another. */
    static Sessions forRenewals(String connection, SharedDatabase server, LeaseTimes times) {
        return new Sessions(connection, server, times, 1, times.validity().dividedBy(2));
    }

    /** Each statement commits by itself, so a node that is paused between two of them holds no lock. */
    <T> T autoCommit(Work<T> work) {
        return use(work, false);
    }

    <T> T transact(Work<T> work) {
        return use(work, true);
    }

    @Override
    public void close() {
        closed = true;
        dropIdle();
    }

    private <T> T use(Work<T> work, boolean inTransaction) {
        awaitRoom();
        try {
            Session kept = idle.pollFirst();
            if (kept != null) {
                try {
                    return run(kept, work, inTransaction);
                } catch (SQLException failure) {
                    // A connection that died while it lay idle is no outage.
                    if (kept.committing || server.failures().classify(failure) != Fault.LOST) {
                        throw failure;
                    }
                    dropIdle();
                }
            }
            return run(connect(), work, inTransaction);
        } catch (SQLException failure) {
            throw unavailable(server.failures().reason(failure));
        } finally {
            room.release();
        }
    }

    private <T> T run(Session session, Work<T> work, boolean inTransaction) throws SQLException {
        boolean fit = false;
        try {
            T result = inTransaction ? transact(session, work) : work.apply(session.sql);
            fit = true;
            return result;
        } finally {
            if (fit && !closed) {
                idle.addFirst(session);
            } else {
                session.sql.close();
            }
        }
    }

    private static <T> T transact(Session session, Work<T> work) throws SQLException {
        session.connection.setAutoCommit(false);
        T result = work.apply(session.sql);
        session.committing = true;
        session.connection.commit();
        session.committing = false;
        session.connection.setAutoCommit(true);
        return result;
    }

    private Session connect() throws SQLException {
        Session session = new Session(server.connectApart());
        try {
            session.connection.setAutoCommit(true);
            // A little later than the server's own limit, whose message says more.
            session.connection.setNetworkTimeout(Runnable::run, millis(patience.plus(times.pulse())));
            session.sql.findsAny(SETUP, Migrations.SCHEMA, millis(patience) + "ms", millis(times.silence()) + "ms");
            if (Migrations.areNeeded(session.sql, name)) {
                transact(session, sql -> {
                    Migrations.apply(sql, name);
                    return true;
                });
            }
            return session;
        } catch (SQLException | RuntimeException failure) {
            session.sql.close();
            throw failure;
        }
    }

    private void awaitRoom() {
        try {
            if (!room.tryAcquire(patience.toMillis(), TimeUnit.MILLISECONDS)) {
                throw unavailable("It has not answered for " + Durations.format(patience) + ".");
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The wait for the journal was interrupted.");
        }
    }

    private void dropIdle() {
        for (Session session = idle.poll(); session != null; session = idle.poll()) {
            session.sql.close();
        }
    }

    /** It has no cause, since a driver's exception may spell out a password. */
    private UnavailableException unavailable(String reason) {
        return new UnavailableException("The journal " + name + " cannot be used: " + reason);
    }

    private static int millis(Duration time) {
        return (int) Math.min(time.toMillis(), Integer.MAX_VALUE);
    }
}
