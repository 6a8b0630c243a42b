package dev.sluice.operations.spi;

/**
 * What a replayed input is to the write that it missed. Where that write took place, the replay adds to its target, and
 * must not empty or replace it again.
 */
public enum Remainder {
    /** This is no replay, or the input was all that the step had. */
    NONE,
    /** One of several inputs or pieces. The others went to its target, if all have the same. */
    ONE_OF_SEVERAL,
    /** The rejected records of an input whose other records were written. */
    RECORDS;

    /** Whether the replay only adds. A target is shared if the step has the same one for every input. */
    public boolean addsToTarget(boolean sharedTarget) {
        return this == RECORDS || (this == ONE_OF_SEVERAL && sharedTarget);
    }
}
