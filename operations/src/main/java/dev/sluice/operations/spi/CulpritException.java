package dev.sluice.operations.spi;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.resource.Resource;
import java.util.List;

/** Names the inputs of a batch step that are at fault. Naming all of them at once saves running the step for each. */
public final class CulpritException extends DataException {
    private final List<FailedInput> culprits;

    public CulpritException(Resource input, DataException reason) {
        this(List.of(new FailedInput(input, reason)));
    }

    public CulpritException(List<FailedInput> culprits) {
        super(culprits.get(0).reason().getMessage(), culprits.get(0).reason());
        this.culprits = List.copyOf(culprits);
    }

    public List<FailedInput> culprits() {
        return culprits;
    }
}
