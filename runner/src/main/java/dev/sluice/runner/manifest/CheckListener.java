package dev.sluice.runner.manifest;

/** Hears manifests being checked, on the reader's thread. It must not throw. */
public interface CheckListener {

    default void began(String pipeline) {}

    /** A step has its final name, and is about to be checked. A group comes before its steps. */
    default void stepAdded(String pipeline, String step, String operation) {}

    default void ended(Checked checked) {}
}
