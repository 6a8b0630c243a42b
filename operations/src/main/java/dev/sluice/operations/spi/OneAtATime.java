package dev.sluice.operations.spi;

import dev.sluice.connections.resource.Resource;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A batch step that is given batches of one. */
record OneAtATime(BatchStep step) implements StreamStep {
    @Override
    public Stream<Output> process(Resource input, StepContext context) {
        return step.process(List.of(input), context).stream();
    }

    @Override
    public Optional<List<String>> results() {
        return step.results();
    }

    @Override
    public Optional<List<String>> tables() {
        return step.tables();
    }

    @Override
    public Optional<String> target() {
        return step.target();
    }

    @Override
    public boolean removesSources() {
        return step.removesSources();
    }

    @Override
    public List<Output> afterFailure(StepContext context) {
        return step.afterFailure(context);
    }
}
