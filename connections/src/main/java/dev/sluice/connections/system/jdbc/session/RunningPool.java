package dev.sluice.connections.system.jdbc.session;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.HikariPoolMXBean;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.thread.Threads;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A HikariCP pool and its one standing thread. It exists once its database has been reached. */
final class RunningPool implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(RunningPool.class);

    /** The least that HikariCP allows. Between such waits, a borrower looks whether there is still any point. */
    private static final Duration WAIT = Duration.ofMillis(250);

    private static final Duration SPARE_AFTER = Duration.ofSeconds(1);
    private static final Duration GIVE_UP_AFTER = Duration.ofSeconds(45);
    private static final Duration VALIDATION = Duration.ofSeconds(3);

    /** HikariCP refuses the name of a level that only one database has. */
    private static final Set<Integer> STANDARD_LEVELS = Set.of(
            Connection.TRANSACTION_READ_UNCOMMITTED,
            Connection.TRANSACTION_READ_COMMITTED,
            Connection.TRANSACTION_REPEATABLE_READ,
            Connection.TRANSACTION_SERIALIZABLE);

    private final Endpoint endpoint;
    private final Connector connector;
    private final ScheduledThreadPoolExecutor timer;
    private final HikariDataSource hikari;

    RunningPool(String name, Endpoint endpoint, int size, Connection first) throws SQLException {
        Optional<String> isolation = isolationOf(first);
        this.endpoint = endpoint;
        connector = new Connector(endpoint, first);
        timer = new ScheduledThreadPoolExecutor(1, Threads.named("sluice-pool-" + name));
        timer.setRemoveOnCancelPolicy(true);

        HikariConfig config = new HikariConfig();
        config.setPoolName("sluice-pool-" + name);
        config.setDataSource(connector);
        config.setScheduledExecutor(timer);
        config.setAutoCommit(first.getAutoCommit());
        config.setReadOnly(first.isReadOnly());
        isolation.ifPresent(config::setTransactionIsolation);
        config.setMaximumPoolSize(size);
        config.setMinimumIdle(0);
        config.setKeepaliveTime(0);
        config.setInitializationFailTimeout(-1);
        config.setConnectionTimeout(WAIT.toMillis());
        config.setValidationTimeout(VALIDATION.toMillis());
        hikari = new HikariDataSource(config);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The task ends with the timer.
    void every(Duration period, Runnable task) {
        timer.scheduleWithFixedDelay(task, period.toMillis(), period.toMillis(), TimeUnit.MILLISECONDS);
    }

    /**
     * When all connections are in use, the borrower may be what their holders are waiting for. So it gets a spare one
     * after a moment, or at once if it is known to be such a holder itself.
     */
    Lease borrow(boolean holdsAnother, Cancellation cancellation) throws SQLException {
        Optional<SQLException> earlier = connector.latestFailure();
        long start = System.nanoTime();
        while (true) {
            cancellation.check();
            Duration waited = Duration.ofNanos(System.nanoTime() - start);
            if ((holdsAnother || waited.compareTo(SPARE_AFTER) >= 0) && isExhausted()) {
                Connection spare = endpoint.connect();
                return new Lease(spare, fit -> discard(spare));
            }
            try {
                return lend(hikari.getConnection());
            } catch (SQLTransientConnectionException noneYet) {
                Optional<SQLException> latest = connector.latestFailure();
                if (!latest.equals(earlier)) {
                    throw latest.orElseThrow();
                } else if (waited.compareTo(GIVE_UP_AFTER) > 0) {
                    throw noneYet;
                }
            }
        }
    }

    /** When one connection was lost, the others most likely were too. */
    void distrustAll() {
        statistics().softEvictConnections();
    }

    HikariPoolMXBean statistics() {
        return hikari.getHikariPoolMXBean();
    }

    @Override
    public void close() {
        hikari.close();
        timer.shutdownNow();
        connector.takeFirst().ifPresent(RunningPool::discard);
    }

    static void discard(Connection connection) {
        try {
            connection.close();
        } catch (SQLException e) {
            LOG.debug("A connection did not close cleanly.", e);
        }
    }

    /**
     * Unless it is told, HikariCP asks its first connection, once. If that one is lost just then, it sets a level that
     * does not exist on every later one, and never lends any.
     */
    private static Optional<String> isolationOf(Connection first) throws SQLException {
        try {
            return Optional.of(first.getTransactionIsolation())
                    .filter(STANDARD_LEVELS::contains)
                    .map(String::valueOf);
        } catch (SQLException lost) {
            discard(first);
            throw lost;
        }
    }

    private boolean isExhausted() {
        return statistics().getActiveConnections() >= hikari.getMaximumPoolSize();
    }

    /** Sessions bypass the pool's proxy: the dialect, not the pool, knows which errors break a connection. */
    private Lease lend(Connection pooled) throws SQLException {
        return new Lease(pooled.unwrap(Connection.class), fit -> {
            if (fit) {
                discard(pooled);
            } else {
                hikari.evictConnection(pooled);
            }
        });
    }
}
