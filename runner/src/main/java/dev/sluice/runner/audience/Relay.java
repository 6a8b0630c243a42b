package dev.sluice.runner.audience;

import dev.sluice.connections.config.Secrets;
import dev.sluice.runner.api.result.RunOutcome;
import dev.sluice.runner.api.result.RunResults;
import dev.sluice.runner.event.Outcome;
import dev.sluice.runner.event.RunListener;
import dev.sluice.runner.store.Report;
import dev.sluice.runner.store.StepResult;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;

/** Passes the events of one run on to the {@link Audience}. */
public final class Relay implements RunListener {
    private final String pipeline;
    private final Audience audience;
    private final Secrets secrets;
    private volatile RunResults lastResults = ResultsView.NONE;

    Relay(String pipeline, Audience audience, Secrets secrets) {
        this.pipeline = pipeline;
        this.audience = audience;
        this.secrets = secrets;
    }

    /** The run's outcome, with the results that were collected last. */
    public RunOutcome viewOf(Outcome outcome) {
        RunOutcome.Status status = switch (outcome.status()) {
            case COMPLETED -> RunOutcome.Status.COMPLETED;
            case STOPPED -> RunOutcome.Status.STOPPED;
            case FAILED -> RunOutcome.Status.FAILED;
        };
        Optional<String> failure = outcome.error().map(error -> secrets.hide(error.getMessage()));
        return new OutcomeView(pipeline, status, failure, outcome.startTime(), outcome.elapsed(), lastResults);
    }

    @Override
    public void started() {
        audience.tell(listener -> listener.beforePipeline(pipeline));
    }

    @Override
    public void groupBegan(String group) {
        audience.tell(listener -> listener.beforeGroup(pipeline, group));
    }

    @Override
    public void stepBegan(String step) {
        audience.tell(listener -> listener.beforeStep(pipeline, step));
    }

    @Override
    public void stepEnded(String step, StepResult result) {
        audience.tell(listener -> listener.afterStep(pipeline, step, StepView.of(result, Map.of())));
    }

    @Override
    public void groupEnded(String group, StepResult result) {
        audience.tell(listener -> listener.afterGroup(pipeline, group, StepView.of(result, Map.of())));
    }

    @Override
    public void failed(String step, String resource, String message) {
        audience.tell(listener -> listener.error(pipeline, step, resource, message));
    }

    @Override
    public void parked(String step, String resource, String parkedUri) {
        audience.tell(listener -> listener.parked(pipeline, step, resource, parkedUri));
    }

    @Override
    public void collected(Report report) {
        RunResults results = ResultsView.of(report);
        lastResults = results;
        audience.tell(listener -> listener.resultsCollected(pipeline, results));
    }

    @Override
    public void ended(Outcome outcome) {
        audience.tell(listener -> listener.afterPipeline(pipeline, viewOf(outcome)));
    }

    private record OutcomeView(
            String pipeline,
            RunOutcome.Status status,
            Optional<String> failure,
            Instant startTime,
            Duration elapsed,
            RunResults results)
            implements RunOutcome {}
}
