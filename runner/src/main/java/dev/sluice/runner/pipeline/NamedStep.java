package dev.sluice.runner.pipeline;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.operations.spi.Step;
import dev.sluice.operations.tera.Expression;
import dev.sluice.operations.value.Scope;
import dev.sluice.runner.manifest.names.StepRenderer;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A step under its name, which is unique in its pipeline.
 *
 * @param step as it was checked. What it says of itself holds for every run, but it is {@link #rendered} to be run.
 * @param when the condition under which it runs
 */
public record NamedStep<S extends Step>(
        String name, String operation, S step, Optional<Expression> when, Optional<StepRenderer> renderer) {

    /** The step with the store's values in its arguments. */
    public <T extends Step> T rendered(Class<T> kind, Scope store, Cancellation cancellation) {
        Step made = renderer.isPresent() ? renderer.get().render(store, cancellation) : step;
        if (!kind.isInstance(made)) {
            throw new InvalidException("Values cannot decide whether \"" + name + "\" is a stream or a batch step.");
        }
        return kind.cast(made);
    }

    /** Itself, and the steps within it if it is a group. */
    Stream<NamedStep<?>> withInnerSteps() {
        Stream<NamedStep<?>> inner = step instanceof ForEach group
                ? group.steps().stream().flatMap(NamedStep::withInnerSteps)
                : Stream.empty();
        return Stream.concat(Stream.of(this), inner);
    }
}
