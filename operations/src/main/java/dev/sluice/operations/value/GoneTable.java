package dev.sluice.operations.value;

import dev.sluice.connections.failure.DataException;

/**
 * What a replay has of a table of the store. Its size is known, so a condition on it holds as it did then; to read its
 * rows is an error.
 */
public record GoneTable(long size) implements Sequence {

    @Override
    public Pass open() {
        if (size == 0) {
            return () -> null;
        }
        throw failure();
    }

    @Override
    public boolean isTruthy() {
        return size > 0;
    }

    @Override
    public String description() {
        return "a table";
    }

    public DataException failure() {
        return new DataException("The step needs a table of the store, and those are not kept for a replay."
                + " Replay with --from-start, which runs the earlier steps too.");
    }
}
