package dev.sluice.operations.transfer;

import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.spi.BatchStep;
import dev.sluice.operations.spi.Disposal;
import dev.sluice.operations.spi.Intermediate;
import dev.sluice.operations.spi.Output;
import dev.sluice.operations.spi.StepContext;
import dev.sluice.operations.spi.StreamStep;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A checked transfer. Its public methods are those of {@link Intermediate}, which both kinds of step share. */
abstract sealed class TransferStep {
    private final Settings settings;

    private TransferStep(Settings settings) {
        this.settings = settings;
    }

    public Optional<String> target() {
        return Optional.of(settings.target().toString());
    }

    public Optional<List<String>> results() {
        return Optional.of(List.of(Execution.COUNT));
    }

    public Optional<List<String>> tables() {
        return Optional.of(List.of());
    }

    public boolean removesSources() {
        return settings.disposal() != Disposal.KEEP;
    }

    public List<Output> afterFailure(StepContext context) {
        return execute(List.of(), context);
    }

    List<Output> execute(List<Resource> inputs, StepContext context) {
        return new Execution(settings, context).run(inputs);
    }

    /** A transaction for each input. */
    static final class EachInput extends TransferStep implements StreamStep {
        EachInput(Settings settings) {
            super(settings);
        }

        @Override
        public Stream<Output> process(Resource input, StepContext context) {
            return execute(List.of(input), context).stream();
        }
    }

    /** One transaction for a window or a run. */
    static final class AllInputs extends TransferStep implements BatchStep {
        AllInputs(Settings settings) {
            super(settings);
        }

        @Override
        public List<Output> process(List<Resource> inputs, StepContext context) {
            return execute(inputs, context);
        }
    }
}
