package dev.sluice.connections.failure;

import org.jspecify.annotations.Nullable;

/** The pipeline or the configuration is wrong. No input is to blame and waiting will not help, so a run ends. */
public non-sealed class InvalidException extends SluiceException {

    public InvalidException(String message) {
        super(message, null);
    }

    public InvalidException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
