package dev.sluice.runner.engine;

import dev.sluice.connections.thread.Threads;
import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/**
 * The engine's and the service's only source of time and threads, so that tests can run them on a virtual clock.
 *
 * @param timer for delays and intervals; nothing may block on it
 * @param workers for blocking work
 */
public record Timing(Clock clock, Scheduler timer, Scheduler workers) implements AutoCloseable {
    private static final Duration IDLE_WORKER_LIFE = Duration.ofSeconds(3);

    /** A worker is made whenever none is idle, so a slow pipeline starves no other, and idle pipelines hold none. */
    public static Timing real() {
        AtomicInteger count = new AtomicInteger();
        ThreadFactory threads = work ->
                Threads.named("sluice-worker-" + count.incrementAndGet()).newThread(work);
        ExecutorService pool = new ThreadPoolExecutor(
                0,
                Integer.MAX_VALUE,
                IDLE_WORKER_LIFE.toSeconds(),
                TimeUnit.SECONDS,
                new SynchronousQueue<>(),
                threads);
        return new Timing(Clock.systemUTC(), Schedulers.newSingle("sluice-timer", true), Schedulers.fromExecutor(pool));
    }

    /** Completes on a worker, once the time has passed. */
    public Mono<Long> after(Duration delay) {
        return Mono.delay(delay, timer).publishOn(workers);
    }

    /** Time since some fixed moment. Unlike the clock, it never jumps. */
    public Duration elapsed() {
        return Duration.ofNanos(timer.now(TimeUnit.NANOSECONDS));
    }

    /** Idle workers end by themselves. None is interrupted, since that would close an embedded database's files. */
    @Override
    public void close() {
        timer.dispose();
    }
}
