package dev.sluice.runner.api.result;

import java.util.NoSuchElementException;
import java.util.Optional;

/** The results of a batch run, or of one window of a stream, in the order of the steps. They never change. */
public interface RunResults extends Iterable<StepResults> {

    /** By a step's path in the store: {@code stats.summary}, or {@code classify.check.0} for a round of a group. */
    Optional<StepResults> find(String source);

    /** As {@link #find}, or else a {@link NoSuchElementException} that names the nearest source. */
    StepResults get(String source);
}
