package dev.sluice.operations.spi;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.resource.Resource;
import java.util.List;

/** A step that gathers its inputs: those of a window, or of a whole batch run. */
public non-sealed interface BatchStep extends Intermediate {

    /**
     * Throw a {@link CulpritException} when it is known which inputs are at fault. The step then runs again without
     * them; any other {@link DataException} blames them all.
     *
     * @param inputs in order; none if a batch pipeline supplied none
     */
    List<Output> process(List<Resource> inputs, StepContext context);

    /** This step as it is, or as a stream step that does the same for each input alone. */
    default Intermediate as(ProcessingType type) {
        return type == ProcessingType.BATCH ? this : new OneAtATime(this);
    }
}
