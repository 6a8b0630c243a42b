package dev.sluice.runner.http;

import dev.sluice.connections.thread.Threads;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A bounded number of threads that slow clients cannot exhaust.
 *
 * <p>The JDK's server reads a request and writes its answer on the thread that it is given, so a client that stalls
 * holds one. While requests wait for a thread, those that have stalled longest are interrupted, which closes their
 * connections; and the newest request goes first, so that a crowd of slow clients ahead of it does not matter.
 */
final class RequestThreads implements Executor, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(RequestThreads.class);
    private static final Duration PATIENCE = Duration.ofMillis(500);
    private static final Duration IDLE_THREAD_LIFE = Duration.ofSeconds(10);

    private final int limit;
    private final ExecutorService threads = new ThreadPoolExecutor(
            0,
            Integer.MAX_VALUE,
            IDLE_THREAD_LIFE.toSeconds(),
            TimeUnit.SECONDS,
            new SynchronousQueue<>(),
            Threads.named("sluice-http"));
    private final Deque<Runnable> waiting = new ArrayDeque<>();

    /** The threads that may be waiting for their client, each with the time since when, the longest first. */
    private final Map<Thread, Long> onTheWire = new LinkedHashMap<>();

    private int busy;
    private boolean watching;

    RequestThreads(int limit) {
        this.limit = limit;
    }

    @Override
    public synchronized void execute(Runnable exchange) {
        if (busy < limit) {
            threads.execute(() -> serveFrom(exchange));
            busy++;
            return;
        }
        waiting.push(exchange);
        if (!watching) {
            threads.execute(this::makeRoom);
            watching = true;
        }
    }

    /** Does work that is never interrupted, since that would close an embedded database's files. */
    <T> T undisturbed(Supplier<T> work) {
        leaveWire();
        try {
            return work.get();
        } finally {
            enterWire();
        }
    }

    /** For a thread that has left the wire: it is back on it during each write, and only then. */
    OutputStream toClient(OutputStream client) {
        return new OutputStream() {
            @Override
            public void write(int one) throws IOException {
                write(new byte[] {(byte) one}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int from, int length) throws IOException {
                enterWire();
                try {
                    client.write(bytes, from, length);
                } finally {
                    leaveWire();
                }
            }
        };
    }

    @Override
    public synchronized void close() {
        waiting.clear();
        threads.shutdown();
    }

    private void serveFrom(Runnable first) {
        for (Runnable exchange = first; exchange != null; exchange = nextOrRetire()) {
            enterWire();
            try {
                exchange.run();
            } catch (RuntimeException | Error fault) {
                LOG.error("A request failed: {}", fault.toString(), fault);
            }
            leaveWire();
        }
    }

    private synchronized @Nullable Runnable nextOrRetire() {
        Runnable next = waiting.poll();
        if (next == null) {
            busy--;
        }
        return next;
    }

    synchronized void enterWire() {
        onTheWire.put(Thread.currentThread(), System.nanoTime());
    }

    synchronized void leaveWire() {
        onTheWire.remove(Thread.currentThread());
        Thread.interrupted();
    }

    private void makeRoom() {
        while (dismissStalled()) {
            LockSupport.parkNanos(PATIENCE.dividedBy(5).toNanos());
        }
    }

    /** False when no request waits any more. */
    private synchronized boolean dismissStalled() {
        long now = System.nanoTime();
        onTheWire.entrySet().stream()
                .limit(waiting.size())
                .filter(since -> now - since.getValue() >= PATIENCE.toNanos())
                .forEach(stalled -> stalled.getKey().interrupt());
        watching = !waiting.isEmpty();
        return watching;
    }
}
