package dev.sluice.operations.execute;

import dev.sluice.operations.spi.BatchStep;
import dev.sluice.operations.spi.common.OutputType;
import java.util.Optional;

/**
 * The arguments of one step.
 *
 * @param transfer writes the content of its inputs to the step's target
 */
record Settings(
        boolean stopEarly,
        boolean failOnError,
        boolean strictInput,
        Optional<BatchStep> transfer,
        OutputType outputType) {}
