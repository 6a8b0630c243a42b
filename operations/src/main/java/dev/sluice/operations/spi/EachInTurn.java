package dev.sluice.operations.spi;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.resource.Resource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A stream step that writes nothing, run as a batch step. */
record EachInTurn(StreamStep step) implements BatchStep {

    @Override
    public List<Output> process(List<Resource> inputs, StepContext context) {
        List<Output> outputs = new ArrayList<>();
        List<FailedInput> culprits = new ArrayList<>();
        for (Resource input : inputs) {
            try (Stream<Output> made = step.process(input, context)) {
                made.forEachOrdered(outputs::add);
            } catch (DataException failure) {
                culprits.add(new FailedInput(input, failure));
            }
        }
        if (!culprits.isEmpty()) {
            throw new CulpritException(culprits);
        }
        return outputs;
    }

    @Override
    public Optional<List<String>> results() {
        return step.results();
    }

    @Override
    public Optional<List<String>> tables() {
        return step.tables();
    }
}
