package dev.sluice.operations.execute;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.spi.BatchStep;
import dev.sluice.operations.spi.CulpritException;
import dev.sluice.operations.spi.Disposal;
import dev.sluice.operations.spi.FailedInput;
import dev.sluice.operations.spi.Intermediate;
import dev.sluice.operations.spi.Output;
import dev.sluice.operations.spi.StepContext;
import dev.sluice.operations.spi.StreamStep;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A checked {@code execute}. Its public methods are those of {@link Intermediate}, which both kinds of step share. */
abstract sealed class ExecuteStep {
    private final Settings settings;

    /** What the step knows from its earlier tries, which ended on a culprit or an outage. */
    private static final class Known {
        private final Map<Resource, Outcome> outcomes = new HashMap<>();
    }

    private ExecuteStep(Settings settings) {
        this.settings = settings;
    }

    public Optional<String> target() {
        return settings.transfer().flatMap(BatchStep::target);
    }

    public boolean choosesWhatRuns() {
        return true;
    }

    public List<Output> afterFailure(StepContext context) {
        return execute(List.of(), context);
    }

    List<Output> execute(List<Resource> inputs, StepContext context) {
        Map<Resource, Outcome> known = context.state(Known.class, Known::new).outcomes;
        List<Outcome> outcomes = runAll(runnable(inputs, context), known, context);
        List<Resource> succeeded =
                outcomes.stream().filter(Outcome::succeeded).map(Outcome::input).toList();
        List<Output> targets = settings.transfer()
                .map(transfer -> transfer.process(succeeded, context))
                .orElse(List.of());
        for (FailedInput failed : context.failedInputs()) {
            Outcome earlier = known.get(failed.input());
            outcomes.add(Outcome.failed(failed, earlier == null ? Duration.ZERO : earlier.latency()));
        }
        known.clear();
        return switch (settings.outputType()) {
            case RESULTS -> List.of(Results.of(outcomes, targets, context));
            case TARGETS -> targets;
            case INPUTS -> inputs.stream().map(Output::input).toList();
        };
    }

    /** Nothing runs while there is an input that should not be there. */
    private List<Resource> runnable(List<Resource> inputs, StepContext context) {
        List<Resource> others =
                inputs.stream().filter(input -> !input.isRuntime()).toList();
        if (settings.strictInput() && !others.isEmpty()) {
            throw new CulpritException(
                    others.stream().map(ExecuteStep::notRuntime).toList());
        }
        others.forEach(other -> context.dispose(other, Disposal.NEVER_REMOVE));
        return inputs.stream().filter(Resource::isRuntime).toList();
    }

    private List<Outcome> runAll(List<Resource> inputs, Map<Resource, Outcome> known, StepContext context) {
        List<Outcome> outcomes = new ArrayList<>();
        List<FailedInput> failures = new ArrayList<>();
        for (Resource input : inputs) {
            Outcome outcome = known.computeIfAbsent(input, unknown -> Outcome.ofRunning(unknown, context.clock()));
            outcomes.add(outcome);
            outcome.failure().ifPresent(reason -> failures.add(new FailedInput(input, reason)));
            if (settings.stopEarly() && !failures.isEmpty()) {
                break;
            }
        }
        if (settings.failOnError() && !failures.isEmpty()) {
            throw new CulpritException(failures);
        }
        failures.forEach(failure -> context.warn(failure.reason().getMessage()));
        return outcomes;
    }

    private static FailedInput notRuntime(Resource input) {
        return new FailedInput(
                input,
                new DataException(input + " is not a runtime resource. Say where it runs, as in (" + input
                        + ")@connection, or set strict-input: false to pass it over."));
    }

    /** A table of results for each input. */
    static final class EachInput extends ExecuteStep implements StreamStep {
        EachInput(Settings settings) {
            super(settings);
        }

        @Override
        public Stream<Output> process(Resource input, StepContext context) {
            return execute(List.of(input), context).stream();
        }
    }

    /** One table of results for a window or a run. */
    static final class AllInputs extends ExecuteStep implements BatchStep {
        AllInputs(Settings settings) {
            super(settings);
        }

        @Override
        public List<Output> process(List<Resource> inputs, StepContext context) {
            return execute(inputs, context);
        }
    }
}
