package dev.sluice.runner.engine;

import static java.util.Objects.requireNonNull;

import dev.sluice.runner.scope.RunTime;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

/** Why a run is ending, and the time that it waits on. The first reason given is the one that counts. */
final class Control implements RunTime {
    private final Timing timing;
    private final Alarms alarms;
    private final AtomicReference<@Nullable Ending> ending = new AtomicReference<>();
    private final Sinks.Empty<Long> askedToEnd = Sinks.empty();
    private final boolean draining;
    private volatile boolean asked;

    /** The waits that a draining run has passed over. */
    private final AtomicReference<Duration> skipped = new AtomicReference<>(Duration.ZERO);

    /** The reasons for which a run takes nothing more. */
    enum Ending {
        /** The supplier has no more, or has sent {@code max-cycle-count}. */
        DONE,
        TIMEOUT,
        STOP
    }

    Control(Timing timing, Alarms alarms) {
        this(timing, alarms, false);
    }

    private Control(Timing timing, Alarms alarms, boolean draining) {
        this.alarms = alarms;
        this.timing = timing;
        this.draining = draining;
    }

    /** For a run that takes only what is there, and sets its clock forward where another would wait. */
    static Control draining(Timing timing, Alarms alarms) {
        return new Control(timing, alarms, true);
    }

    boolean isDraining() {
        return draining;
    }

    /** The run has come to its own end. It still waits out an outage in what is left to do. */
    void done() {
        ending.compareAndSet(null, Ending.DONE);
    }

    /** Cuts short every wait. False when the run was ending already. */
    boolean askToEnd(Ending reason) {
        boolean first = ending.compareAndSet(null, reason);
        asked = true;
        askedToEnd.tryEmitEmpty();
        return first;
    }

    Optional<Ending> ending() {
        return Optional.ofNullable(ending.get());
    }

    /** Completes on a worker after that long, or when the run is asked to end. It holds no thread meanwhile. */
    Mono<Long> sleep(Duration delay) {
        if (draining) {
            return delayOrEnd(delay).publishOn(timing.workers());
        }
        return Mono.firstWithSignal(askedToEnd.asMono().publishOn(timing.workers()), alarms.after(delay));
    }

    @Override
    public void pause(Duration delay) {
        delayOrEnd(delay).block();
    }

    @Override
    public boolean isAskedToEnd() {
        return asked;
    }

    @Override
    public Clock clock() {
        return draining ? new ClockAhead(timing.clock(), this::elapsed) : timing.clock();
    }

    @Override
    public Duration elapsed() {
        return draining ? requireNonNull(skipped.get()) : timing.elapsed();
    }

    private Mono<Long> delayOrEnd(Duration delay) {
        if (draining) {
            return Mono.fromRunnable(() -> skipped.accumulateAndGet(delay, Duration::plus));
        }
        return Mono.firstWithSignal(askedToEnd.asMono(), Mono.delay(delay, timing.timer()));
    }
}
