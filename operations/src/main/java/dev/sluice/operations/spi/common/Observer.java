package dev.sluice.operations.spi.common;

import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.spi.BatchStep;
import dev.sluice.operations.spi.Output;
import dev.sluice.operations.spi.StepContext;
import java.util.List;

/** A step that looks at its inputs or at the store, and passes the inputs on as they are. */
public interface Observer extends BatchStep {

    /** Run {@linkplain #as as a stream step}, it is given the one input. */
    void observe(List<Resource> inputs, StepContext context);

    @Override
    default List<Output> process(List<Resource> inputs, StepContext context) {
        observe(inputs, context);
        return inputs.stream().map(Output::input).toList();
    }
}
