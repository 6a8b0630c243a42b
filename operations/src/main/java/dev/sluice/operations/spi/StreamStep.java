package dev.sluice.operations.spi;

import dev.sluice.connections.resource.Resource;
import java.util.stream.Stream;

/** A step that runs at once for each resource. */
public non-sealed interface StreamStep extends Intermediate {

    /** The outputs are taken one at a time, each going downstream before the next, so they may be made lazily. */
    Stream<Output> process(Resource input, StepContext context);
}
