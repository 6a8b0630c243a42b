package dev.sluice.connections.runtime.command;

import dev.sluice.connections.failure.DataException;

/** A command ran, and did not end well. */
public final class CommandFailedException extends DataException {
    private final int exitCode;

    CommandFailedException(String message, int exitCode) {
        super(message);
        this.exitCode = exitCode;
    }

    /** Its own, or 124 if it ran out of time. */
    public int exitCode() {
        return exitCode;
    }
}
