package dev.sluice.connections.system.jdbc.session;

import static java.util.Objects.requireNonNull;

import dev.sluice.connections.config.Secrets;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.UnavailableException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The sessions of one connection. It costs nothing until its database has been reached.
 *
 * <p>Only writers queue, and they do so before they hold anything here. No session therefore waits for one that waits
 * for it, whatever mix of reading and writing the pipelines do.
 */
public final class Pool implements AutoCloseable {
    /** How often calls that have not returned are looked at. */
    public static final Duration WATCH_PERIOD = Duration.ofSeconds(10);

    private static final Duration QUEUE_CHECK = Duration.ofMillis(100);

    private final String name;
    private final Endpoint endpoint;
    private final Failures failures;
    private final int size;
    private final Duration watchPeriod;
    private final Semaphore writers;
    private final Map<Session, Holder> open = new ConcurrentHashMap<>();
    private volatile @Nullable RunningPool running;
    private boolean closed;

    private record Holder(Thread thread, boolean writing, boolean tookTurn) {}

    public Pool(String name, Endpoint endpoint, Secrets secrets, int size, Duration watchPeriod) {
        this.name = name;
        this.endpoint = endpoint;
        this.failures = new Failures(name, endpoint, secrets);
        this.size = size;
        this.watchPeriod = watchPeriod;
        this.writers = new Semaphore(mostWriters(), true);
    }

    /** A session that waits for no other. */
    public Session read(Cancellation cancellation) {
        return start(new Holder(Thread.currentThread(), false, false), cancellation);
    }

    /** A session to change data in, for which it waits its turn no longer than {@code patience}. */
    public Session write(Cancellation cancellation, Duration patience) {
        boolean queues = heldByThisThread().noneMatch(Holder::writing);
        if (queues) {
            awaitTurn(cancellation, patience);
        }
        return start(new Holder(Thread.currentThread(), true, queues), cancellation);
    }

    /** How many sessions may be writing at once. */
    public int mostWriters() {
        return endpoint.hasSingleWriter() ? 1 : size;
    }

    public Failures failures() {
        return failures;
    }

    public PoolUsage usage() {
        RunningPool pool = running;
        if (pool == null) {
            return new PoolUsage(0, 0, writers.getQueueLength(), size);
        }
        int waiting = writers.getQueueLength() + pool.statistics().getThreadsAwaitingConnection();
        return new PoolUsage(open.size(), pool.statistics().getIdleConnections(), waiting, size);
    }

    @Override
    public synchronized void close() {
        closed = true;
        RunningPool pool = running;
        if (pool != null) {
            pool.close();
        }
    }

    Endpoint endpoint() {
        return endpoint;
    }

    void connectionLost() {
        requireNonNull(running).distrustAll();
    }

    void ended(Session session) {
        Holder holder = open.remove(session);
        if (holder != null) {
            giveUpTurn(holder);
        }
    }

    private Session start(Holder holder, Cancellation cancellation) {
        Session session;
        try {
            session = new Session(this, borrow(cancellation), cancellation);
        } catch (RuntimeException e) {
            giveUpTurn(holder);
            throw e;
        }
        open.put(session, holder);
        try {
            session.start(holder.writing());
            return session;
        } catch (RuntimeException e) {
            session.close();
            throw e;
        }
    }

    private Lease borrow(Cancellation cancellation) {
        try {
            cancellation.check();
            RunningPool pool = running;
            if (pool == null) {
                pool = runWith(endpoint.connect());
            }
            return pool.borrow(heldByThisThread().findAny().isPresent(), cancellation);
        } catch (SQLException e) {
            throw failures.ofConnecting(e);
        }
    }

    private synchronized RunningPool runWith(Connection first) throws SQLException {
        RunningPool pool = running;
        if (closed) {
            RunningPool.discard(first);
            throw new SQLException("The connection has been closed.");
        } else if (pool != null) {
            RunningPool.discard(first);
            return pool;
        }
        pool = new RunningPool(name, endpoint, size, first);
        pool.every(watchPeriod, () -> open.keySet().forEach(Session::watch));
        running = pool;
        return pool;
    }

    private Stream<Holder> heldByThisThread() {
        return open.values().stream().filter(holder -> holder.thread().equals(Thread.currentThread()));
    }

    /** The semaphore is fair, but a waiter that looks at its cancellation rejoins the queue at its end. */
    private void awaitTurn(Cancellation cancellation, Duration patience) {
        long start = System.nanoTime();
        try {
            while (!writers.tryAcquire(QUEUE_CHECK.toMillis(), TimeUnit.MILLISECONDS)) {
                cancellation.check();
                if (System.nanoTime() - start > patience.toNanos()) {
                    throw new UnavailableException(failures.sentence(
                            "begin to write", "other writes have kept it busy for " + patience.toSeconds() + "s."));
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The wait for connection " + name + " was interrupted.");
        }
    }

    private void giveUpTurn(Holder holder) {
        if (holder.tookTurn()) {
            writers.release();
        }
    }
}
