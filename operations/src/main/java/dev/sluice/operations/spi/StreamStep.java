package dev.sluice.operations.spi;

import dev.sluice.connections.resource.Resource;
import java.util.stream.Stream;

/** A step that runs at once for each resource. */
public non-sealed interface StreamStep extends Intermediate {

    /** The outputs are taken one at a time, each going downstream before the next, so they may be made lazily. */
    Stream<Output> process(Resource input, StepContext context);

    /** For a step that writes nothing: itself, or a batch step that does the same for each input in turn and names the one that it fails on. */
    default Intermediate as(ProcessingType type) {
        return type == ProcessingType.STREAM ? this : new EachInTurn(this);
    }
}
