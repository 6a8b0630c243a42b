package dev.sluice.runner.engine;

import dev.sluice.connections.config.Durations;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.runner.delivery.Delivery;
import dev.sluice.runner.delivery.Recovery;
import dev.sluice.runner.delivery.Settlement;
import dev.sluice.runner.event.Outcome;
import dev.sluice.runner.flow.Books;
import dev.sluice.runner.flow.Flow;
import dev.sluice.runner.journal.Journal;
import dev.sluice.runner.manifest.Settings;
import dev.sluice.runner.scope.Outages;
import dev.sluice.runner.scope.RunScope;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.Mono;

/** The life of one run: recover, take turns until it is to end, run the open window, and let go of everything. */
final class PipelineRun implements Run {
    private static final Logger LOG = LoggerFactory.getLogger(PipelineRun.class);

    /** How long work may go on after a timeout that is an error. A stream gets time to run its open window. */
    private static final Duration BATCH_GRACE = Duration.ofSeconds(1);

    private static final Duration STREAM_GRACE = Duration.ofSeconds(30);

    private final RunScope scope;
    private final Control control;
    private final Timing timing;
    private final Books books;
    private final Settlement settlement;
    private final Flow flow;
    private final Intake intake;
    private final Pacer pacer;
    private final Duration startedAt;
    private final Disposable.Composite timers = Disposables.composite();
    private final CompletableFuture<Outcome> outcome = new CompletableFuture<>();
    private Optional<Journal.Claim> claim = Optional.empty();
    private boolean collected;
    private volatile boolean timedOut;

    PipelineRun(RunScope scope, Control control, Timing timing) {
        this.scope = scope;
        this.control = control;
        this.timing = timing;
        this.startedAt = timing.elapsed();
        this.books = Books.of(scope);
        this.settlement = new Settlement(scope, books.ledger(), books.receipts());
        this.flow = Flow.of(scope, books, settlement::add);
        this.intake = new Intake(scope, books.ledger());
        this.pacer = new Pacer(scope, control, intake, flow, settlement, books.receipts());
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
        if (scope.pipeline().settlesSources() || parks) {
            claim = Optional.of(scope.outages()
                    .endureFor(Outages.JOURNAL, () -> scope.journal().claim(scope.lane()))
                    .orElseThrow(this::alreadyRunning));
            recover();
        }
    }

    /** A window that an earlier run began must run whole, so nothing but an abort cuts this short. */
    private void recover() {
        books.recoverParking();
        List<Delivery> leftOpen = new Recovery(scope, books.ledger(), settlement).recover();
        flow.expect(leftOpen);
        intake.resume(leftOpen);
        while (intake.holdsGathered()) {
            flow.push(intake.next());
        }
        flow.runRecoveredWindows();
    }

    private Mono<Long> takeTurn() {
        Duration wait = control.ending().isEmpty() ? guarded(pacer::takeTurn) : Duration.ZERO;
        return wait.isZero() ? Mono.empty() : control.sleep(wait);
    }

    private void finish() {
        pacer.countWait();
        boolean done = control.ending().equals(Optional.of(Control.Ending.DONE));
        if (done && !scope.isStream()) {
            flow.runLastWindow();
        } else if (scope.pipeline().settlesSources() || !control.ending().equals(Optional.of(Control.Ending.STOP))) {
            // A stopped batch that settles nothing will be run again whole, so a part of it is not written now.
            flow.runOpenWindow();
        }
        settlement.flush();
        if (done) {
            removeWhatIsStuck();
        }
        if (!scope.isStream()) {
            collected = true;
            flow.collectBatchResults(outcomeOf(Optional.empty()).status() != Outcome.Status.COMPLETED);
        }
    }

    private void removeWhatIsStuck() {
        scope.outages().endure(scope.supplierName(), () -> {
            if (settlement.trouble().isPresent()) {
                settlement.retry();
            }
            settlement.trouble().ifPresent(trouble -> {
                throw trouble;
            });
        });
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
        List<Runnable> chores = List.of(
                this::collectAfterFailure,
                intake::close,
                flow::close,
                settlement::flush,
                books.ledger()::releaseUnwritten,
                books.receipts()::prune,
                scope::close,
                () -> claim.ifPresent(Journal.Claim::close));
        chores.forEach(this::attempt);
        scope.listener().backlog(0);
        scope.listener().ended(result);
        outcome.complete(result);
    }

    private void collectAfterFailure() {
        if (!scope.isStream() && !collected) {
            flow.collectAfterFailure();
        }
    }

    private void attempt(Runnable chore) {
        try {
            chore.run();
        } catch (RuntimeException | VirtualMachineError | LinkageError failure) {
            LOG.debug("Left to the next run", failure);
        }
    }

    private Outcome outcomeOf(Optional<Throwable> failure) {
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
        return new InvalidException("The pipeline \"" + scope.pipeline().name() + "\" is already running with the data"
                + " folder " + scope.environment().dataHome() + ". Stop that run first.");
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
