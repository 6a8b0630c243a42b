package dev.sluice.operations.spi;

import java.util.List;
import java.util.Optional;

/** A checked step of a pipeline. It serves every run, so it keeps nothing in itself: see {@link StepContext#state}. */
public sealed interface Step permits SupplierStep, Intermediate {

    /**
     * The names of the meta and data results that it gives, so that a misspelt one is found before anything runs.
     * Empty when it does not say.
     */
    default Optional<List<String>> results() {
        return Optional.empty();
    }

    /** Those of its {@link #results} that may be tables, and so the {@code source} of a later step. */
    default Optional<List<String>> tables() {
        return results();
    }
}
