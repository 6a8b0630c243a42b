package dev.sluice.connections.runtime;

/** What one run of an executable gave, or is still giving. */
sealed interface Run permits Recording, Run.Output {
    /** Whether there is more to come, for which something is being held open. */
    default boolean isLive() {
        return false;
    }

    /** Whether all of the content is kept. */
    default boolean isWhole() {
        return true;
    }

    /** Whether its end, good or bad, is known. One that was stopped or met an outage must be run anew. */
    default boolean isConclusive() {
        return true;
    }

    /** Takes in all that is still to come. A failure is kept for those who read it. */
    default void finish() {}

    /** Does without what is still to come. */
    default void stop() {}

    /** Bytes, which are whole from the start. */
    record Output(Program.Result result) implements Run {}
}
