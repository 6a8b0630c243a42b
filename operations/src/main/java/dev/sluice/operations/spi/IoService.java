package dev.sluice.operations.spi;

import java.util.Optional;
import java.util.ServiceLoader;

/** A way to reach people. Attached to a run, or found with {@link ServiceLoader}. It is called by many threads. */
public interface IoService {

    /** Every service hears it. One that throws does not fail the run. */
    default void notify(Message message) {}

    /** Services are asked in order until one answers. One that has nobody to ask gives nothing, at once. One that
     * throws fails the step. It is called on a thread of its own, which is interrupted if the run is stopped meanwhile.
     */
    default Optional<String> prompt(Message question) {
        return Optional.empty();
    }

    /** What a step has to say. */
    record Message(String pipeline, String step, String text) {}
}
