package dev.sluice.runner.metrics;

import dev.sluice.connections.config.Durations;
import dev.sluice.runner.event.Tally;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** The meters of one step. */
record StepMeters(MeterGroup group, Timer duration) {
    private static final List<Duration> BUCKETS = Stream.of(
                    "5ms", "25ms", "100ms", "500ms", "2.5s", "10s", "1m", "5m", "30m")
            .map(Durations::parse)
            .toList();

    static StepMeters register(MeterGroup pipeline, String step, Tally tally) {
        MeterGroup group = pipeline.with("step", step);
        group.counter(
                "sluice.step.inputs",
                "Resources that the step was given.",
                () -> tally.step(step).inputs());
        group.counter(
                "sluice.step.outputs",
                "Resources that the step sent on.",
                () -> tally.step(step).outputs());
        group.counter(
                "sluice.step.executions",
                "Times that the step ran.",
                () -> tally.step(step).executions());
        group.counter(
                "sluice.step.errors",
                "Times that the step failed on its input.",
                () -> tally.step(step).errors());
        group.counter(
                "sluice.step.records",
                "Records that the step wrote.",
                () -> tally.step(step).records());
        return new StepMeters(group, group.histogram("sluice.step.duration", "How long each execution took.", BUCKETS));
    }
}
