package dev.sluice.runner.engine;

import dev.sluice.connections.config.Durations;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.operations.spi.supply.Division;
import dev.sluice.runner.event.Outcome;
import dev.sluice.runner.journal.LeaseLostException;
import dev.sluice.runner.journal.Peers;
import dev.sluice.runner.journal.Tenure;
import dev.sluice.runner.pipeline.Settings;
import dev.sluice.runner.scope.Outages;
import dev.sluice.runner.scope.RunScope;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.Mono;

/** The life of one run: get its lane, recover, take turns until it is to end, run the open window, and let go of everything. */
final class PipelineRun implements Run {
    private static final Logger LOG = LoggerFactory.getLogger(PipelineRun.class);

    /** How long work may go on after a timeout that is an error. A stream gets time to run its open window. */
    private static final Duration BATCH_GRACE = Duration.ofSeconds(1);

    private static final Duration STREAM_GRACE = Duration.ofSeconds(30);

    private final RunScope scope;
    private final Control control;
    private final Timing timing;
    private final boolean ownsTenure;
    private final Duration startedAt;
    private final Disposable.Composite timers = Disposables.composite();
    private final CompletableFuture<Outcome> outcome = new CompletableFuture<>();
    private Shift shift;
    private boolean needsLane;
    private boolean standingBy;
    private volatile boolean timedOut;

    /** Unless it {@code ownsTenure}, the scope's tenure is held by the caller, and outlasts the run. */
    PipelineRun(RunScope scope, Control control, Timing timing, boolean ownsTenure) {
        this.scope = scope;
        this.control = control;
        this.timing = timing;
        this.ownsTenure = ownsTenure;
        this.startedAt = timing.elapsed();
        this.shift = new Shift(scope, control, 0);
    }

    void start() {
        scope.setting(Settings.TIMEOUT).ifPresent(timeout -> after(timeout, this::timeOut));
        work(this::begin)
                .thenMany(
                        Mono.defer(this::takeTurn).repeat(() -> control.ending().isEmpty()))
                .then(work(this::finish))
                .subscribeOn(timing.workers())
                .subscribe(nothing -> {}, failure -> end(Optional.of(failure)), () -> end(Optional.empty()));
    }

    @Override
    public CompletableFuture<Outcome> outcome() {
        return outcome.copy();
    }

    @Override
    public void stop() {
        control.askToEnd(Control.Ending.STOP);
    }

    /** Cancelling may talk to a database, so it does not happen on the caller's thread. */
    @Override
    public void abort() {
        stop();
        timing.workers().schedule(scope.cancellation()::cancel);
    }

    private void begin() {
        scope.listener().started();
        scope.renderSupplier();
        boolean parks = scope.setting(Settings.ON_ERROR_ACTION) == Settings.ErrorAction.PARK;
        needsLane = scope.pipeline().settlesSources() || parks;
        if (needsLane) {
            turn();
        }
    }

    private Mono<Long> takeTurn() {
        Duration wait = control.ending().isEmpty() ? guarded(this::turn) : Duration.ZERO;
        return wait.isZero() ? Mono.empty() : control.sleep(wait);
    }

    /** A node that wakes without its lease may fail in any way, since the others have moved on. */
    private Duration turn() {
        try {
            return needsLane ? askForLane() : shift.takeTurn();
        } catch (RuntimeException failure) {
            if (!scope.isStream() || !scope.tenure().isLost()) {
                throw failure;
            }
            LOG.debug("The lease is lost", failure);
            rejoin();
            return Duration.ZERO;
        }
    }

    /** A stream that another node is running stands by. Anything else that is running already is refused. */
    private Duration askForLane() {
        boolean shared = scope.division() != Division.NONE;
        Tenure.Verdict verdict =
                scope.outages().endureFor(Outages.JOURNAL, () -> scope.tenure().acquire(shared));
        if (verdict == Tenure.Verdict.GRANTED) {
            needsLane = false;
            tellOfStandby(false);
            shift.begin();
            return Duration.ZERO;
        }
        Optional<Peers> peers = scope.journal().peers();
        if (peers.isEmpty() || (verdict == Tenure.Verdict.REFUSED && !scope.isStream())) {
            throw alreadyRunning();
        }
        tellOfStandby(scope.isStream());
        return peers.get().pulse();
    }

    private void tellOfStandby(boolean now) {
        if (now != standingBy) {
            standingBy = now;
            LOG.atInfo()
                    .addKeyValue("pipeline", scope.pipeline().name())
                    .log(now ? "Standing by, since another node holds it." : "This node has taken it over.");
        }
    }

    private void rejoin() {
        scope.listener().warned(Outages.JOURNAL, LeaseLostException.sentence(scope.lane()));
        shift.choresWithoutLease().forEach(this::attempt);
        scope.listener().backlog(0);
        scope.tenure().close();
        needsLane = true;
        shift = new Shift(scope, control, shift.sent());
    }

    private void finish() {
        shift.finish(control.ending().orElseThrow());
        if (!scope.isStream()) {
            shift.collectBatchResults(outcomeOf(Optional.empty()).status() != Outcome.Status.COMPLETED);
        }
    }

    private void timeOut() {
        timedOut = true;
        boolean first = control.askToEnd(Control.Ending.TIMEOUT);
        if (scope.setting(Settings.TIMEOUT_TYPE) == Settings.TimeoutType.ERROR) {
            Duration grace = scope.isStream() ? STREAM_GRACE : first ? BATCH_GRACE : Duration.ZERO;
            after(grace, this::abort);
        }
    }

    private void after(Duration delay, Runnable action) {
        timers.add(timing.after(delay).subscribe(tick -> action.run()));
    }

    /** What was finished is settled even when the run has failed. Whatever of this fails is left to the next run. */
    private void end(Optional<Throwable> failure) {
        timers.dispose();
        Outcome result = outcomeOf(failure);
        control.askToEnd(Control.Ending.STOP);
        shift.chores().forEach(this::attempt);
        attempt(scope::close);
        if (ownsTenure) {
            attempt(scope.tenure()::close);
        }
        scope.listener().backlog(0);
        scope.listener().ended(result);
        outcome.complete(result);
    }

    private void attempt(Runnable chore) {
        try {
            chore.run();
        } catch (RuntimeException | VirtualMachineError | LinkageError failure) {
            LOG.debug("Left to the next run", failure);
        }
    }

    private Outcome outcomeOf(Optional<Throwable> failure) {
        if (!scope.isStream()
                && failure.filter(LeaseLostException.class::isInstance).isPresent()) {
            return outcome(
                    Outcome.Status.FAILED,
                    Optional.of(new UnavailableException(LeaseLostException.sentence(scope.lane()))));
        }
        boolean cutShort = failure.filter(each -> each instanceof CancellationException
                        || scope.cancellation().isCancelled())
                .isPresent();
        if (failure.isPresent() && !cutShort) {
            return outcome(Outcome.Status.FAILED, Optional.of(explained(failure.get())));
        }
        Control.Ending ending = control.ending().orElse(Control.Ending.STOP);
        if (ending == Control.Ending.DONE && cutShort) {
            ending = timedOut ? Control.Ending.TIMEOUT : Control.Ending.STOP;
        }
        if (ending == Control.Ending.TIMEOUT && scope.setting(Settings.TIMEOUT_TYPE) == Settings.TimeoutType.ERROR) {
            return outcome(Outcome.Status.FAILED, Optional.of(timeoutReached()));
        }
        return outcome(
                ending == Control.Ending.STOP ? Outcome.Status.STOPPED : Outcome.Status.COMPLETED, Optional.empty());
    }

    private Outcome outcome(Outcome.Status status, Optional<SluiceException> error) {
        return new Outcome(status, error, scope.startTime(), timing.elapsed().minus(startedAt));
    }

    private InvalidException alreadyRunning() {
        String where = scope.journal().peers().isPresent()
                ? "on this node or another"
                : "with the data folder " + scope.environment().dataHome();
        return new InvalidException("The pipeline \"" + scope.pipeline().name() + "\" is already running " + where
                + ". Stop that run first.");
    }

    private UnavailableException timeoutReached() {
        return new UnavailableException("The run reached its timeout of "
                + Durations.format(scope.setting(Settings.TIMEOUT).orElseThrow())
                + ". Raise timeout, or set timeout-type to duration if that is its normal end.");
    }

    /** A fault in Sluice or a plugin is no input's fault, so it parks nothing and ends the run. */
    private static SluiceException explained(Throwable failure) {
        if (failure instanceof SluiceException known) {
            return known;
        }
        return new InvalidException("An unexpected failure ended the run, and its inputs stay: " + failure, failure);
    }

    private static Mono<Long> work(Runnable work) {
        return Mono.fromRunnable(() -> guarded(() -> {
            work.run();
            return true;
        }));
    }

    /** Reactor lets these errors escape past its subscribers, which would leave the run without an end. */
    private static <T> T guarded(Supplier<T> work) {
        try {
            return work.get();
        } catch (VirtualMachineError | LinkageError fatal) {
            throw new InvalidException("The run ended, and its inputs stay: " + fatal, fatal);
        }
    }
}
