package dev.sluice.runner.service;

import dev.sluice.connections.config.Durations;
import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.runner.engine.Run;
import dev.sluice.runner.event.Outcome;
import dev.sluice.runner.event.RunListener;
import dev.sluice.runner.event.Tally;
import dev.sluice.runner.journal.LeaseLostException;
import dev.sluice.runner.journal.Peers;
import dev.sluice.runner.logging.LogListener;
import dev.sluice.runner.manifest.NamedStep;
import dev.sluice.runner.manifest.Pipeline;
import dev.sluice.runner.service.Phase.Aborting;
import dev.sluice.runner.service.Phase.Absent;
import dev.sluice.runner.service.Phase.Attempt;
import dev.sluice.runner.service.Phase.Busy;
import dev.sluice.runner.service.Phase.Closed;
import dev.sluice.runner.service.Phase.Resting;
import dev.sluice.runner.service.Phase.Running;
import dev.sluice.runner.service.Phase.Stopping;
import dev.sluice.runner.service.agenda.Agenda;
import dev.sluice.runner.service.agenda.Duty;
import dev.sluice.runner.service.agenda.Order;
import dev.sluice.runner.service.agenda.Orders;
import dev.sluice.runner.service.folder.Definition;
import dev.sluice.runner.service.folder.ManifestText;
import dev.sluice.runner.service.folder.Version;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The life of one pipeline name.
 *
 * <pre>
 * Absent ⇄ Resting → Running → Stopping → Aborting
 *             ↑─────────┴─────────┴──────────┘  when the run has ended
 * </pre>
 *
 * <p>Callers only say what is wanted, and never wait. A turn, on a worker, compares that with the phase and moves on
 * until they agree. So edits in any order and number come down to the last one, and a pipeline at rest holds no thread.
 */
final class Lifecycle {
    private static final Logger LOG = LoggerFactory.getLogger(Lifecycle.class);
    private static final Duration RETRY_INTERVAL = Duration.ofSeconds(1);

    private final String name;
    private final Supervision shared;
    private final Turns turns;
    private final Orders orders;

    /** Those who wait for an order to take effect. */
    private final Queue<CompletableFuture<PipelineStatus>> awaiting = new ConcurrentLinkedQueue<>();

    private final CompletableFuture<Void> shown = new CompletableFuture<>();
    private final CompletableFuture<Void> closed = new CompletableFuture<>();
    private volatile Optional<Definition> wanted = Optional.empty();
    private volatile boolean closing;
    private volatile CompletableFuture<Void> predecessors = CompletableFuture.completedFuture(null);
    private volatile Optional<PipelineStatus> status = Optional.empty();

    /** Only turns change it. */
    private volatile Phase phase = new Absent();

    // Only turns touch these.
    private final Alarm alarm;
    private final Duty duty;
    private Agenda agenda;
    private Tally tally = new Tally();
    private Optional<String> obstacle = Optional.empty();

    Lifecycle(String name, Supervision shared) {
        this.name = name;
        this.shared = shared;
        this.agenda = new Agenda(name, shared.history(), shared.peers().isPresent());
        this.orders = new Orders(name, shared.history(), shared.peers());
        this.duty = new Duty(name, shared.history(), shared.cluster().map(Supervision.Cluster::journal));
        this.turns = new Turns(shared.timing().workers()::schedule, this::turn);
        this.alarm = new Alarm(shared.timing().timer(), turns);
    }

    /** Its file is new or has changed. */
    synchronized void define(Definition definition) {
        wanted = Optional.of(wanted.map(definition::over).orElse(definition));
        turns.request();
    }

    synchronized void remove() {
        wanted = Optional.empty();
        shown.complete(null);
        turns.request();
    }

    /** The result completes after a turn that has seen the order, and leaves no run on its way out. */
    CompletableFuture<PipelineStatus> take(Order order) {
        orders.take(order);
        CompletableFuture<PipelineStatus> effect = new CompletableFuture<>();
        awaiting.add(effect);
        turns.request();
        return effect;
    }

    /** What the journal says of it now, which other nodes may have changed. */
    void hear(Peers.News news) {
        if (orders.hear(news)) {
            turns.request();
        }
    }

    boolean isStopped() {
        return orders.isStopped();
    }

    Optional<Version> version() {
        return wanted.flatMap(Definition::version);
    }

    Optional<ManifestText> manifest() {
        return wanted.map(Definition::text);
    }

    /** The end of its run, if its file is gone and that run may hold sources that the version would take. */
    Optional<CompletableFuture<Outcome>> leavingSourcesOf(Version version) {
        return wanted.isEmpty()
                        && phase instanceof Busy busy
                        && busy.attempt().version().sharesSourcesWith(version)
                ? Optional.of(busy.attempt().run().outcome())
                : Optional.empty();
    }

    /** Starts no run until these have ended. */
    void follow(CompletableFuture<Void> runs) {
        predecessors = runs;
        var unused = runs.thenRun(turns::request);
    }

    /** The result completes when it has no run, and will start none. */
    CompletableFuture<Void> close() {
        closing = true;
        turns.request();
        return closed;
    }

    /** Completes when the pipeline first has a status, or is removed before that. */
    CompletableFuture<Void> shown() {
        return shown;
    }

    Optional<PipelineStatus> status() {
        return status;
    }

    /** Whether it was removed and has nothing left to do. */
    boolean isGone() {
        return turns.isQuiet() && wanted.isEmpty() && status.isEmpty();
    }

    private void turn() {
        Optional<Definition> definition = wanted;
        awaiting.removeIf(CompletableFuture::isDone);
        List<CompletableFuture<PipelineStatus>> answered = List.copyOf(awaiting);
        try {
            for (Phase next = next(definition); !next.equals(phase); next = next(definition)) {
                phase = next;
            }
            obstacle = Optional.empty();
        } catch (RuntimeException failure) {
            meet(failure);
        }
        if (!(phase instanceof Busy)) {
            duty.release();
        }
        alarm.set(timeToNextTurn());
        publish(definition);
        if (phase instanceof Running || phase instanceof Resting) {
            status.ifPresent(now -> answered.forEach(effect -> effect.complete(now)));
        }
    }

    /** Every transition. One that fails on the journal has changed nothing, and is tried again. */
    private Phase next(Optional<Definition> definition) {
        Optional<Version> version = definition.flatMap(Definition::version);
        if (phase instanceof Absent) {
            return closing ? new Closed() : definition.isPresent() ? new Resting(Optional.empty()) : phase;
        }
        if (phase instanceof Resting) {
            return definition.isEmpty() ? forget() : closing ? new Closed() : startIfDue(version);
        }
        if (phase instanceof Busy busy && busy.attempt().run().outcome().isDone()) {
            return record(busy.attempt());
        }
        if (phase instanceof Running running
                && (closing
                        || orders.isStopped()
                        || version.filter(running.attempt().version()::isSameAs).isEmpty())) {
            return stop(running.attempt());
        }
        if (phase instanceof Running running) {
            // A start finds nothing to do.
            orders.takeRestart(running.attempt().version());
        }
        if (phase instanceof Stopping stopping
                && (isOverdue(stopping) || tally.outage().isPresent())) {
            return abort(stopping);
        }
        return phase;
    }

    private Phase startIfDue(Optional<Version> version) {
        duty.forgetClaim();
        agenda.outdate();
        orders.recall();
        if (orders.isStopped()) {
            version.ifPresent(agenda::pause);
            return new Resting(Optional.empty());
        }
        Instant now = shared.timing().clock().instant();
        Optional<Instant> due = version.flatMap(valid -> due(valid, now));
        if (due.isEmpty() || due.get().isAfter(now)) {
            return new Resting(due);
        }
        if (!predecessors.isDone()) {
            throw new UnavailableException(
                    "A pipeline that was renamed or removed is still finishing with the same sources.");
        }
        if (duty.isLacking(version.orElseThrow())) {
            // Another node may have run it just now, so the question is asked again.
            return duty.claim() ? startIfDue(version) : new Resting(Optional.empty());
        }
        Pipeline pipeline = version.orElseThrow().pipeline();
        tally.keepOnly(pipeline.allSteps().stream().map(NamedStep::name).toList());
        List<RunListener> listeners = List.of(
                tally,
                new OutageListener(),
                new LogListener(name),
                shared.listener().starting(pipeline, tally));
        orders.runStarts();
        Run run = shared.engine().start(pipeline, listeners, duty.held());
        var unused = run.outcome().thenRun(turns::request);
        return new Running(new Attempt(version.orElseThrow(), now, run));
    }

    private Optional<Instant> due(Version version, Instant now) {
        if (orders.takeRestart(version)) {
            agenda.restart(version);
        }
        Optional<Instant> planned = agenda.due(version, now);
        return orders.isTriggered() && !version.isStream() ? Optional.of(now) : planned;
    }

    private Phase stop(Attempt attempt) {
        attempt.run().stop();
        return new Stopping(attempt, shared.timing().elapsed().plus(shared.shutdownTimeout()));
    }

    private Phase abort(Stopping stopping) {
        if (isOverdue(stopping)) {
            LOG.atWarn()
                    .addKeyValue("pipeline", name)
                    .log(
                            "Still at work after the shutdown-timeout of {}. What it holds is rolled back.",
                            Durations.format(shared.shutdownTimeout()));
        }
        stopping.attempt().run().abort();
        return new Aborting(stopping.attempt());
    }

    private Phase record(Attempt attempt) {
        Outcome outcome = attempt.run().outcome().join();
        try {
            agenda.record(attempt.version(), attempt.startTime(), outcome, duty.history());
        } catch (LeaseLostException owedStill) {
            LOG.debug("The run is left to the node that has taken it over.", owedStill);
        } catch (UnavailableException outage) {
            // Nothing follows from a run that was cut short, so it does not hold up a shutdown.
            if (!closing || outcome.status() != Outcome.Status.STOPPED) {
                throw outage;
            }
        }
        duty.release();
        return new Resting(Optional.empty());
    }

    private Phase forget() {
        orders.forget();
        agenda = new Agenda(name, shared.history(), shared.peers().isPresent());
        tally = new Tally();
        status = Optional.empty();
        shared.listener().removed(name);
        return new Absent();
    }

    private boolean isOverdue(Stopping stopping) {
        return shared.timing().elapsed().compareTo(stopping.deadline()) >= 0;
    }

    private void meet(RuntimeException failure) {
        String cause = failure instanceof SluiceException known ? known.getMessage() : failure.toString();
        if (!obstacle.equals(Optional.of(cause))) {
            LOG.atWarn().addKeyValue("pipeline", name).setCause(failure).log("Waiting: {}", cause);
        }
        obstacle = Optional.of(cause);
    }

    /** Empty where only an order, an edit or the end of a run can change anything. */
    private Optional<Duration> timeToNextTurn() {
        if (obstacle.isPresent()) {
            return Optional.of(RETRY_INTERVAL);
        }
        if (phase instanceof Resting && duty.isElsewhere()) {
            return shared.peers().map(Peers::pulse);
        }
        if (phase instanceof Resting resting) {
            return resting.due()
                    .map(due -> Duration.between(shared.timing().clock().instant(), due));
        }
        if (phase instanceof Stopping stopping) {
            return Optional.of(stopping.deadline().minus(shared.timing().elapsed()));
        }
        return Optional.empty();
    }

    private void publish(Optional<Definition> definition) {
        if (phase instanceof Closed) {
            closed.complete(null);
        } else if (!(phase instanceof Absent)) {
            PipelineStatus now = new Standing(
                            phase, definition, obstacle, orders.isStopped(), duty.isElsewhere(), agenda, tally)
                    .status(name);
            if (!status.equals(Optional.of(now))) {
                shared.listener().changed(now);
                status = Optional.of(now);
            }
            shown.complete(null);
        }
    }

    /** An outage changes the state, and ends a stop at once. */
    private final class OutageListener implements RunListener {

        @Override
        public void retrying(String step, String cause, Duration delay) {
            turns.request();
        }

        @Override
        public void resumed(String step) {
            turns.request();
        }
    }
}
