package dev.sluice.runner.service;

import dev.sluice.connections.failure.SluiceException;
import dev.sluice.runner.event.Outcome;
import dev.sluice.runner.journal.Peers;
import dev.sluice.runner.service.Phase.Absent;
import dev.sluice.runner.service.Phase.Busy;
import dev.sluice.runner.service.Phase.Closed;
import dev.sluice.runner.service.Phase.Resting;
import dev.sluice.runner.service.Phase.Running;
import dev.sluice.runner.service.agenda.Order;
import dev.sluice.runner.service.agenda.Orders;
import dev.sluice.runner.service.folder.Definition;
import dev.sluice.runner.service.folder.ManifestText;
import dev.sluice.runner.service.folder.Version;
import java.time.Duration;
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
 * <p>Callers only say what is wanted, and never wait. A turn, on a worker, has the {@link Supervisor} pursue
 * that. So edits in any order and number come down to the last one, and a pipeline at rest holds no thread.
 */
final class Lifecycle {
    private static final Logger LOG = LoggerFactory.getLogger(Lifecycle.class);
    private static final Duration RETRY_INTERVAL = Duration.ofSeconds(1);

    private final String name;
    private final Supervision shared;
    private final Turns turns;
    private final Orders orders;
    private final Supervisor supervisor;

    /** Those who wait for an order to take effect. */
    private final Queue<CompletableFuture<PipelineStatus>> awaiting = new ConcurrentLinkedQueue<>();

    private final CompletableFuture<Void> shown = new CompletableFuture<>();
    private final CompletableFuture<Void> closed = new CompletableFuture<>();
    private volatile Optional<Definition> wanted = Optional.empty();
    private volatile boolean closing;
    private volatile CompletableFuture<Void> predecessors = CompletableFuture.completedFuture(null);
    private volatile Optional<PipelineStatus> status = Optional.empty();

    // Only turns touch these.
    private final Alarm alarm;
    private Optional<String> obstacle = Optional.empty();

    Lifecycle(String name, Supervision shared) {
        this.name = name;
        this.shared = shared;
        this.orders = new Orders(
                name, shared.history(), shared.peers(), shared.timing().clock());
        this.turns = new Turns(shared.timing().workers()::schedule, this::turn);
        this.supervisor = new Supervisor(name, shared, orders, turns::request, this::withdraw);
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

    /** Another node may have been told just now, so the journal is asked. */
    boolean isStopped() {
        orders.recall();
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
                        && supervisor.phase() instanceof Busy busy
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
            supervisor.pursue(() -> new Supervisor.Goal(definition, closing, !predecessors.isDone()));
            obstacle = Optional.empty();
        } catch (RuntimeException failure) {
            meet(failure);
        }
        alarm.set(obstacle.isPresent() ? Optional.of(RETRY_INTERVAL) : supervisor.timeToNextTurn());
        Phase phase = supervisor.phase();
        publish(phase, definition);
        if (phase instanceof Running || phase instanceof Resting) {
            status.ifPresent(now -> answered.forEach(effect -> effect.complete(now)));
        }
    }

    private void meet(RuntimeException failure) {
        String cause = failure instanceof SluiceException known ? known.getMessage() : failure.toString();
        if (!obstacle.equals(Optional.of(cause))) {
            LOG.atWarn().addKeyValue("pipeline", name).setCause(failure).log("Waiting: {}", cause);
        }
        obstacle = Optional.of(cause);
    }

    private void publish(Phase phase, Optional<Definition> definition) {
        if (phase instanceof Closed) {
            closed.complete(null);
        } else if (!(phase instanceof Absent)) {
            PipelineStatus now = supervisor.standing(definition, obstacle).status(name);
            if (!status.equals(Optional.of(now))) {
                shared.listener().changed(now);
                status = Optional.of(now);
            }
            shown.complete(null);
        }
    }

    private void withdraw() {
        status = Optional.empty();
        shared.listener().removed(name);
    }
}
