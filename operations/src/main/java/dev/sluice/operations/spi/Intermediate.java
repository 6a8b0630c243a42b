package dev.sluice.operations.spi;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.UnavailableException;
import java.util.List;
import java.util.Optional;

/**
 * A step after the supplier.
 *
 * <p>It fails by throwing. A {@link DataException} blames its input, an {@link UnavailableException} has it called
 * again later, and an {@link InvalidException} ends the run. It may also be called again after a crash, and must then
 * give the same outputs in the same order.
 */
public sealed interface Intermediate extends Step permits StreamStep, BatchStep {

    /**
     * The target as the manifest writes it, if the step has one. Receipts go by this rather than by the step's name,
     * so that they still hold when steps are renamed or moved between a crash and the restart.
     */
    default Optional<String> target() {
        return Optional.empty();
    }

    /** Whether it may {@linkplain StepContext#dispose drop or empty} an input, which makes a run keep a journal. */
    default boolean removesSources() {
        return false;
    }

    /**
     * Whether it chooses which of its runtime inputs run. For any other step they all start just before it writes to a
     * database, so that none of them waits for its locks.
     */
    default boolean choosesWhatRuns() {
        return false;
    }

    /** What it sends on when all of its inputs were parked or discarded: see {@link StepContext#failedInputs}. */
    default List<Output> afterFailure(StepContext context) {
        return List.of();
    }
}
