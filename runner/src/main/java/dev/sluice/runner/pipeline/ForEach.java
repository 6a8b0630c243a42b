package dev.sluice.runner.pipeline;

import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.spi.BatchStep;
import dev.sluice.operations.spi.Intermediate;
import dev.sluice.operations.spi.Output;
import dev.sluice.operations.spi.StepContext;
import java.util.List;
import java.util.Optional;

/** A group of steps that is repeated. The engine runs its rounds; as a step, it only passes its inputs on. */
public record ForEach(Loop loop, List<NamedStep<Intermediate>> steps) implements BatchStep {
    /** What stands for its operation where steps are listed. */
    public static final String OPERATION = "for-each";

    @Override
    public List<Output> process(List<Resource> inputs, StepContext context) {
        return inputs.stream().map(Output::input).toList();
    }

    @Override
    public boolean removesSources() {
        return steps.stream().anyMatch(inner -> inner.step().removesSources());
    }

    @Override
    public Optional<List<String>> results() {
        return Optional.of(List.of());
    }
}
