package dev.sluice.runner.metrics;

import dev.sluice.connections.config.Problem;
import dev.sluice.operations.spi.ProcessingType;
import dev.sluice.runner.event.RunListener;
import dev.sluice.runner.event.Tally;
import dev.sluice.runner.pipeline.NamedStep;
import dev.sluice.runner.pipeline.Pipeline;
import dev.sluice.runner.service.PipelineStatus;
import dev.sluice.runner.service.State;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;

/** The meters of one pipeline and its steps. */
final class PipelineMeters {
    private final Tally tally;
    private final Clock clock;
    private final MeterGroup group;
    private final List<MeterGroup> states;
    private final Map<String, StepMeters> steps = new ConcurrentHashMap<>();
    private final LongAdder polls = new LongAdder();
    private final LongAccumulator lastSuccessMillis = new LongAccumulator(Math::max, 0);
    private volatile State state = State.RUNNING;
    private volatile long problems;

    PipelineMeters(MeterRegistry registry, String name, Tally tally, DoubleSupplier parkingSize, Clock clock) {
        this.tally = tally;
        this.clock = clock;
        this.group = new MeterGroup(registry, Tags.of("pipeline", name));
        this.states = Stream.of(State.values()).map(this::stateGauge).toList();
        group.counter("sluice.pipeline.polls", "Times that the supplier was asked for resources.", polls::sum);
        group.counter(
                "sluice.pipeline.poll.wait.seconds", "Time spent waiting to poll.", () -> seconds(tally.pollWait()));
        group.counter(
                "sluice.pipeline.push.wait.seconds", "Time spent waiting to push.", () -> seconds(tally.pushWait()));
        group.counter("sluice.pipeline.parked", "Inputs that were parked.", tally::parkedCount);
        group.counter("sluice.pipeline.discarded", "Inputs that were discarded.", tally::discardedCount);
        group.counter("sluice.pipeline.retries", "Times that a step was tried again in an outage.", tally::retryCount);
        group.gauge("sluice.pipeline.backlog", "Resources that were seen and are not settled yet.", tally::backlogSize);
        group.gauge(
                "sluice.pipeline.last.success.timestamp.seconds",
                "When a stream last delivered a resource, or a run last completed; 0 if never.",
                () -> lastSuccessMillis.get() / 1e3);
        group.gauge(
                "sluice.pipeline.problems",
                "Mistakes that keep the present version of its file from running.",
                () -> problems);
        group.gauge("sluice.parking.size", "Resources that lie in the parking.", parkingSize);
    }

    void show(PipelineStatus status) {
        state = status.state();
        problems = status.problems().stream().filter(Problem::isError).count();
        status.lastCompleted().ifPresent(time -> lastSuccessMillis.accumulate(time.toEpochMilli()));
        showSteps(status.pipeline().map(Pipeline::allSteps).orElse(List.of()));
    }

    RunListener listenTo(Pipeline pipeline) {
        showSteps(pipeline.allSteps());
        String supplier = pipeline.supplier().map(NamedStep::name).orElse(null);
        boolean stream = pipeline.processingType() == ProcessingType.STREAM;
        return new RunListener() {
            @Override
            public void executed(String step, long records, Duration took) {
                StepMeters meters = steps.get(step);
                if (meters != null) {
                    meters.duration().record(took);
                }
                if (step.equals(supplier)) {
                    polls.increment();
                }
            }

            @Override
            public void delivered(String resource) {
                if (stream) {
                    lastSuccessMillis.accumulate(clock.millis());
                }
            }
        };
    }

    void remove() {
        showSteps(List.of());
        states.forEach(MeterGroup::remove);
        group.remove();
    }

    private void showSteps(List<NamedStep<?>> present) {
        List<String> names = present.stream().map(NamedStep::name).toList();
        Map.copyOf(steps).forEach((name, meters) -> {
            if (!names.contains(name)) {
                steps.remove(name);
                meters.group().remove();
            }
        });
        names.forEach(name -> steps.computeIfAbsent(name, unknown -> StepMeters.register(group, name, tally)));
    }

    private MeterGroup stateGauge(State shown) {
        MeterGroup labelled = group.with("state", shown.word());
        labelled.gauge(
                "sluice.pipeline.state", "1 for the present state, 0 for the others.", () -> state == shown ? 1 : 0);
        return labelled;
    }

    private static double seconds(Duration duration) {
        return duration.toNanos() / 1e9;
    }
}
