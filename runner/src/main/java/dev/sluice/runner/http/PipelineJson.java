package dev.sluice.runner.http;

import dev.sluice.connections.config.Problem;
import dev.sluice.connections.config.Secrets;
import dev.sluice.connections.config.Spelling;
import dev.sluice.runner.event.Tally;
import dev.sluice.runner.pipeline.NamedStep;
import dev.sluice.runner.pipeline.Pipeline;
import dev.sluice.runner.service.PipelineStatus;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A pipeline as the API gives it. */
record PipelineJson(
        String name,
        String state,
        @Nullable String processingType,
        List<String> problems,
        @Nullable String error,
        @Nullable String nextRun,
        List<StepJson> steps) {

    record StepJson(String name, String operation, long inputs, long outputs, long executions, long errors) {

        static StepJson of(NamedStep<?> step, Tally tally) {
            Tally.StepCounts counts = tally.step(step.name());
            return new StepJson(
                    step.name(),
                    step.operation(),
                    counts.inputs(),
                    counts.outputs(),
                    counts.executions(),
                    counts.errors());
        }
    }

    static PipelineJson of(PipelineStatus status, Secrets secrets) {
        List<String> problems = status.problems().stream()
                .filter(Problem::isError)
                .map(problem -> secrets.hide(problem.toString()))
                .toList();
        List<StepJson> steps = status.pipeline().map(Pipeline::allSteps).orElse(List.of()).stream()
                .map(step -> StepJson.of(step, status.tally()))
                .toList();
        return new PipelineJson(
                status.name(),
                status.state().word(),
                status.pipeline()
                        .map(Pipeline::processingType)
                        .map(Spelling::of)
                        .orElse(null),
                problems,
                status.error().map(secrets::hide).orElse(null),
                status.nextRun().map(Instant::toString).orElse(null),
                steps);
    }
}
