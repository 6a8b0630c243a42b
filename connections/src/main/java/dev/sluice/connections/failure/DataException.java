package dev.sluice.connections.failure;

import org.jspecify.annotations.Nullable;

/** This input is wrong. The pipeline's error action applies to it. */
public non-sealed class DataException extends SluiceException {

    public DataException(String message) {
        super(message, null);
    }

    public DataException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
