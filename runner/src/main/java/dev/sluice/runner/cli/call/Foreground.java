package dev.sluice.runner.cli.call;

import dev.sluice.connections.config.Durations;
import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.operations.spi.IoService;
import dev.sluice.operations.spi.ProcessingType;
import dev.sluice.runner.engine.Engine;
import dev.sluice.runner.engine.Run;
import dev.sluice.runner.engine.Timing;
import dev.sluice.runner.event.Outcome;
import dev.sluice.runner.event.RunListener;
import dev.sluice.runner.pipeline.Pipeline;
import dev.sluice.runner.site.Site;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs one pipeline while the command waits for it. */
public final class Foreground {
    private static final Logger LOG = LoggerFactory.getLogger(Foreground.class);
    /** What is not rolled back by then is undone by the database, or at the next start. */
    private static final Duration ROLLBACK_TIME = Duration.ofSeconds(10);

    private final Site site;
    private final Pipeline pipeline;
    private final List<IoService> io;
    private final CompletableFuture<Void> firstSignal = new CompletableFuture<>();
    private final CompletableFuture<Void> secondSignal = new CompletableFuture<>();

    public Foreground(Site site, Pipeline pipeline) {
        this(site, pipeline, List.of());
    }

    /** With IO services that come after the site's. */
    public Foreground(Site site, Pipeline pipeline, List<IoService> io) {
        this.io = io;
        this.site = site;
        this.pipeline = pipeline;
    }

    /**
     * SIGTERM or Ctrl-C lets the run finish what it holds, within {@code shutdown-timeout}. A second one does not wait
     * for that.
     */
    public Outcome run(List<RunListener> listeners) {
        try (Signals signals = Signals.onTermination(this::onSignal);
                Timing timing = Timing.real()) {
            Run run = new Engine(site.environment().withIo(io), timing).start(pipeline, listeners);
            CompletableFuture.anyOf(run.outcome(), firstSignal).join();
            if (!run.outcome().isDone()) {
                end(run);
            }
            return run.outcome().join();
        }
    }

    /** Why the command has failed, if it has. A stream is meant to be stopped, but a batch is meant to finish. */
    public Optional<SluiceException> failure(Outcome outcome) {
        if (outcome.status() == Outcome.Status.STOPPED && pipeline.processingType() == ProcessingType.BATCH) {
            return Optional.of(
                    new UnavailableException("The run was stopped before its end. Run it again to do the rest."));
        }
        return outcome.error();
    }

    private void onSignal() {
        if (!firstSignal.complete(null)) {
            secondSignal.complete(null);
        }
    }

    private void end(Run run) {
        Duration timeout = site.configuration().shutdownTimeout();
        LOG.info("Stopping. What is in flight has {} to finish, or until a second signal.", Durations.format(timeout));
        run.stop();
        await(timeout, run.outcome(), secondSignal);
        if (!run.outcome().isDone()) {
            LOG.warn("Rolling back what has not finished. It is left to the next run.");
            run.abort();
            await(ROLLBACK_TIME, run.outcome());
        }
        if (!run.outcome().isDone()) {
            throw new UnavailableException(
                    "A step of " + pipeline.name() + " does not stop. What it holds is left to the next run.");
        }
    }

    private static void await(Duration limit, CompletableFuture<?>... anyOf) {
        CompletableFuture.anyOf(anyOf)
                .completeOnTimeout(limit, limit.toMillis(), TimeUnit.MILLISECONDS)
                .join();
    }
}
