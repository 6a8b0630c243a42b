package dev.sluice.runner.manifest.names;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.DataException;
import dev.sluice.operations.spi.Step;
import dev.sluice.operations.value.Scope;

/** Makes a step whose arguments hold {@code {{ … }}}, with the values that the store has now. */
@FunctionalInterface
public interface StepRenderer {

    /** A value that is missing, or that the argument will not take, is a {@link DataException}. */
    Step render(Scope store, Cancellation cancellation);
}
