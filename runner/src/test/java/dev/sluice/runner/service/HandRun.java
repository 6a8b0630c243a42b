package dev.sluice.runner.service;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.SluiceException;
import dev.sluice.runner.engine.Run;
import dev.sluice.runner.event.Outcome;
import dev.sluice.runner.event.RunListener;
import dev.sluice.runner.pipeline.Pipeline;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** A run that does nothing until the test says so. */
final class HandRun implements Run {
    private final Pipeline pipeline;
    private final List<RunListener> listeners;
    private final Instant startTime;
    private final CompletableFuture<Outcome> outcome = new CompletableFuture<>();
    private final List<String> requests = new ArrayList<>();

    HandRun(Pipeline pipeline, List<RunListener> listeners, Instant startTime) {
        this.pipeline = pipeline;
        this.listeners = listeners;
        this.startTime = startTime;
    }

    @Override
    public CompletableFuture<Outcome> outcome() {
        return outcome;
    }

    @Override
    public void stop() {
        requests.add("stop");
    }

    @Override
    public void abort() {
        requests.add("abort");
    }

    List<String> requests() {
        return requests;
    }

    Instant startTime() {
        return startTime;
    }

    /** The name of its first step, by which the tests tell versions apart. */
    String version() {
        return pipeline.allSteps().get(0).name();
    }

    void tell(Consumer<RunListener> event) {
        listeners.forEach(event);
    }

    void complete() {
        end(Outcome.Status.COMPLETED, Optional.empty());
    }

    void fail(String message) {
        end(Outcome.Status.FAILED, Optional.of(new DataException(message)));
    }

    void endStopped() {
        end(Outcome.Status.STOPPED, Optional.empty());
    }

    private void end(Outcome.Status status, Optional<SluiceException> error) {
        Outcome end = new Outcome(status, error, startTime, Duration.ZERO);
        tell(listener -> listener.ended(end));
        outcome.complete(end);
    }
}
