package dev.sluice.runner.engine;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import reactor.core.publisher.Mono;
import reactor.core.publisher.MonoSink;

/**
 * Wakes sleeping runs. Waking a thread costs more than an idle poll does, so where many runs sleep for long, those that
 * are due at about the same time are woken together, a little late, and take turns on one worker. If one of them turns
 * out to have work, the rest get workers of their own.
 */
final class Alarms {
    static final int CROWD = 16;
    static final Duration GRAIN = Duration.ofMillis(100);

    private static final Duration LONG_SLEEP = GRAIN.multipliedBy(5);

    private final Timing timing;
    private final AtomicInteger longSleepers = new AtomicInteger();

    /** By the number of grains at which each is due. */
    private final Map<Long, Queue<MonoSink<Long>>> groups = new HashMap<>();

    Alarms(Timing timing) {
        this.timing = timing;
    }

    /** Completes on a worker, no sooner than after the delay. */
    Mono<Long> after(Duration delay) {
        if (delay.compareTo(LONG_SLEEP) < 0) {
            return timing.after(delay);
        }
        // The count falls before the run goes on, which may sleep again at once.
        return Mono.using(
                longSleepers::incrementAndGet,
                count -> count > CROWD ? Mono.create(sleeper -> join(sleeper, delay)) : timing.after(delay),
                count -> longSleepers.decrementAndGet());
    }

    private synchronized void join(MonoSink<Long> sleeper, Duration delay) {
        long due = timing.elapsed().plus(delay).plus(GRAIN).minusNanos(1).dividedBy(GRAIN);
        Queue<MonoSink<Long>> group = groups.computeIfAbsent(due, grains -> {
            schedule(() -> wake(grains), grains);
            return new ConcurrentLinkedQueue<>();
        });
        group.add(sleeper);
        sleeper.onCancel(() -> group.remove(sleeper));
    }

    private synchronized Queue<MonoSink<Long>> take(long due) {
        return requireNonNull(groups.remove(due));
    }

    private void wake(long due) {
        Queue<MonoSink<Long>> group = take(due);
        addWorker(group);
        // The timer is likely to be awake then anyway, for the next group.
        schedule(() -> disperse(group), due + 1);
    }

    /** With no worker to be had, one run fails, as it would if it slept alone. */
    private void addWorker(Queue<MonoSink<Long>> group) {
        try {
            timing.workers().schedule(() -> wakeInTurn(group));
        } catch (RejectedExecutionException refused) {
            Optional.ofNullable(group.poll()).ifPresent(sleeper -> sleeper.error(refused));
        }
    }

    /** A run goes on within the call that wakes it, until it sleeps again. */
    private static void wakeInTurn(Queue<MonoSink<Long>> group) {
        for (MonoSink<Long> next = group.poll(); next != null; next = group.poll()) {
            next.success(0L);
        }
    }

    private void disperse(Queue<MonoSink<Long>> group) {
        for (int left = group.size(); left > 0; left--) {
            addWorker(group);
        }
    }

    private void schedule(Runnable task, long grains) {
        Duration delay = GRAIN.multipliedBy(grains).minus(timing.elapsed());
        timing.timer().schedule(task, delay.toNanos(), TimeUnit.NANOSECONDS);
    }
}
