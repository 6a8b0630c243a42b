package dev.sluice.operations.spi;

import dev.sluice.connections.resource.Resource;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The two steps that an {@link Observer} can be. */
final class ObservingSteps {

    private ObservingSteps() {}

    abstract static class Described {
        final Observer observer;

        Described(Observer observer) {
            this.observer = observer;
        }

        public Optional<List<String>> results() {
            return observer.results();
        }

        public Optional<String> target() {
            return observer.target();
        }
    }

    static final class Each extends Described implements StreamStep {
        Each(Observer observer) {
            super(observer);
        }

        @Override
        public Stream<Output> process(Resource input, StepContext context) {
            observer.observe(List.of(input), context);
            return Stream.of(Output.input(input));
        }
    }

    static final class Together extends Described implements BatchStep {
        Together(Observer observer) {
            super(observer);
        }

        @Override
        public List<Output> process(List<Resource> inputs, StepContext context) {
            observer.observe(inputs, context);
            return inputs.stream().map(Output::input).toList();
        }
    }
}
