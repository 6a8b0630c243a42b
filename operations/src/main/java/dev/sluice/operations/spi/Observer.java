package dev.sluice.operations.spi;

import dev.sluice.connections.resource.Resource;
import java.util.List;
import java.util.Optional;

/** Work that looks at its inputs or at the store, and passes the inputs on as they are. */
public interface Observer {

    /** In a stream step, {@code inputs} is the one input. */
    void observe(List<Resource> inputs, StepContext context);

    /** See {@link Step#results}. */
    default Optional<List<String>> results() {
        return Optional.empty();
    }

    /** See {@link Intermediate#target}. */
    default Optional<String> target() {
        return Optional.empty();
    }

    /** The step that does this for each input, or for each batch of them. */
    default Intermediate asStep(ProcessingType type) {
        return type == ProcessingType.STREAM ? new ObservingSteps.Each(this) : new ObservingSteps.Together(this);
    }
}
