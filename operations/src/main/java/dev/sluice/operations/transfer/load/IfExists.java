package dev.sluice.operations.transfer.load;

import dev.sluice.connections.failure.DataException;

/** What a write does about a target that is there already. A missing one is always created. */
public enum IfExists {
    /** The records follow its own. */
    ADD,
    /** It must be empty. */
    FILL,
    /** It is an error. */
    FAIL,
    /** Nothing is written. */
    PASS_OVER,
    /** It loses its records, and keeps its structure. */
    TRUNCATE,
    /** It is made anew. */
    REPLACE;

    public static DataException notEmpty(String target) {
        return new DataException("Cannot copy to " + target
                + ", which is not empty. Use replace to overwrite it, or concat to add to it.");
    }

    public static DataException exists(String target) {
        return new DataException(target + " exists already, which target-operation: create does not allow."
                + " Remove it, or choose another target-operation.");
    }
}
