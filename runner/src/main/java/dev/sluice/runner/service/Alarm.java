package dev.sluice.runner.service;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.scheduler.Scheduler;

/** Asks for a turn after a wait, or sooner. Setting it again replaces the wait. */
final class Alarm {
    /** A timer does not notice a clock that is set or a machine that sleeps, so a long wait is made of short ones. */
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(10);

    private final Scheduler timer;
    private final Turns turns;
    private final Disposable.Swap pending = Disposables.swap();

    Alarm(Scheduler timer, Turns turns) {
        this.timer = timer;
        this.turns = turns;
    }

    /** With no wait, it is off. */
    void set(Optional<Duration> wait) {
        pending.update(wait.map(this::ringAfter).orElseGet(Disposables::disposed));
    }

    private Disposable ringAfter(Duration wait) {
        long nanos = (wait.compareTo(LONGEST_WAIT) < 0 ? wait : LONGEST_WAIT).toNanos();
        return timer.schedule(turns::request, nanos, TimeUnit.NANOSECONDS);
    }
}
