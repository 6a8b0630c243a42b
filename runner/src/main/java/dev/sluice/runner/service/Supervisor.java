package dev.sluice.runner.service;

import dev.sluice.connections.config.Durations;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.runner.engine.Run;
import dev.sluice.runner.event.Outcome;
import dev.sluice.runner.event.RunListener;
import dev.sluice.runner.event.Tally;
import dev.sluice.runner.journal.LeaseLostException;
import dev.sluice.runner.journal.Peers;
import dev.sluice.runner.logging.LogListener;
import dev.sluice.runner.pipeline.NamedStep;
import dev.sluice.runner.pipeline.Pipeline;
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
import dev.sluice.runner.service.agenda.Orders;
import dev.sluice.runner.service.folder.Definition;
import dev.sluice.runner.service.folder.Version;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Starts, stops and records the runs of one pipeline. Only the turns of its {@link Lifecycle} move it.
 *
 * <pre>
 * Absent ⇄ Resting → Running → Stopping → Aborting
 *             ↑─────────┴─────────┴──────────┘  when the run has ended
 * </pre>
 */
final class Supervisor {
    private static final Logger LOG = LoggerFactory.getLogger(Supervisor.class);

    private final String name;
    private final Supervision shared;
    private final Orders orders;
    private final Runnable wake;
    private final Runnable onRemoval;
    private final Duty duty;
    private volatile Phase phase = new Absent();
    private Agenda agenda;
    private Tally tally = new Tally();

    /**
     * What is wanted of the pipeline.
     *
     * @param definition empty when its file is gone
     * @param heldBack whether a pipeline that it follows may still hold its sources
     */
    record Goal(Optional<Definition> definition, boolean closing, boolean heldBack) {}

    /** {@code wake} asks for a turn, and {@code onRemoval} is run once a pipeline whose file is gone is forgotten. */
    Supervisor(String name, Supervision shared, Orders orders, Runnable wake, Runnable onRemoval) {
        this.name = name;
        this.shared = shared;
        this.orders = orders;
        this.wake = wake;
        this.onRemoval = onRemoval;
        this.agenda = newAgenda(name, shared);
        this.duty = new Duty(name, shared.history(), shared.cluster().map(Supervision.Cluster::journal));
    }

    /** Any thread may ask. */
    Phase phase() {
        return phase;
    }

    /** Moves on until the phase agrees with the goal, or has to wait. */
    void pursue(Supplier<Goal> goal) {
        try {
            for (Phase next = next(goal.get()); !next.equals(phase); next = next(goal.get())) {
                phase = next;
            }
        } finally {
            if (!(phase instanceof Busy)) {
                duty.release();
            }
        }
    }

    /** Empty where only an order, an edit or the end of a run can change anything. */
    Optional<Duration> timeToNextTurn() {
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

    Standing standing(Optional<Definition> definition, Optional<String> obstacle) {
        return new Standing(phase, definition, obstacle, orders.isStopped(), duty.isElsewhere(), agenda, tally);
    }

    /** Every transition. One that fails on the journal has changed nothing, and is tried again. */
    private Phase next(Goal goal) {
        Optional<Definition> definition = goal.definition();
        Optional<Version> version = definition.flatMap(Definition::version);
        boolean closing = goal.closing();
        if (phase instanceof Absent) {
            return closing ? new Closed() : definition.isPresent() ? new Resting(Optional.empty()) : phase;
        }
        if (phase instanceof Resting) {
            return definition.isEmpty() ? forget() : closing ? new Closed() : startIfDue(goal);
        }
        if (phase instanceof Busy busy && busy.attempt().run().outcome().isDone()) {
            return record(busy.attempt(), closing);
        }
        if (phase instanceof Running running
                && (closing
                        || orders.isStopped()
                        || version.filter(running.attempt().version()::isSameAs).isEmpty())) {
            return stop(running.attempt());
        }
        if (phase instanceof Running running) {
            // A start finds nothing to do.
            orders.meetStart(running.attempt().version(), () -> {});
        }
        if (phase instanceof Stopping stopping
                && (isOverdue(stopping) || tally.outage().isPresent())) {
            return abort(stopping);
        }
        return phase;
    }

    private Phase startIfDue(Goal goal) {
        Optional<Version> version = goal.definition().flatMap(Definition::version);
        duty.forgetClaim();
        orders.recall();
        if (orders.isStopped()) {
            version.ifPresent(agenda::pause);
            return new Resting(Optional.empty());
        }
        Optional<Agenda.Due> due = version.flatMap(this::due);
        Instant now = shared.timing().clock().instant();
        if (due.isEmpty() || due.get().time().isAfter(now)) {
            return new Resting(due.map(Agenda.Due::time));
        }
        if (goal.heldBack()) {
            throw new UnavailableException(
                    "A pipeline that was renamed or removed is still finishing with the same sources.");
        }
        if (duty.isLacking(version.orElseThrow())) {
            // Another node may have run it just now, so the question is asked again.
            return duty.claim() ? startIfDue(goal) : new Resting(Optional.empty());
        }
        Pipeline pipeline = version.orElseThrow().pipeline();
        tally.keepOnly(pipeline.allSteps().stream().map(NamedStep::name).toList());
        List<RunListener> listeners = List.of(
                tally,
                new OutageListener(),
                new LogListener(name),
                shared.listener().starting(pipeline, tally));
        Run run = shared.engine().start(pipeline, listeners, duty.held());
        var unused = run.outcome().thenRun(wake);
        return new Running(new Attempt(version.orElseThrow(), now, due.get().trigger(), run));
    }

    private Optional<Agenda.Due> due(Version version) {
        orders.meetStart(version, () -> agenda.restart(version));
        return agenda.due(version);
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

    private Phase record(Attempt attempt, boolean closing) {
        Outcome outcome = attempt.run().outcome().join();
        try {
            agenda.record(attempt.version(), attempt.startTime(), attempt.trigger(), outcome, duty.history());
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
        agenda.forget();
        agenda = newAgenda(name, shared);
        tally = new Tally();
        onRemoval.run();
        return new Absent();
    }

    private static Agenda newAgenda(String name, Supervision shared) {
        return new Agenda(
                name,
                shared.history(),
                shared.peers().isPresent(),
                shared.timing().clock());
    }

    private boolean isOverdue(Stopping stopping) {
        return shared.timing().elapsed().compareTo(stopping.deadline()) >= 0;
    }

    /** An outage changes the state, and ends a stop at once. */
    private final class OutageListener implements RunListener {

        @Override
        public void retrying(String step, String cause, Duration delay) {
            wake.run();
        }

        @Override
        public void resumed(String step) {
            wake.run();
        }
    }
}
