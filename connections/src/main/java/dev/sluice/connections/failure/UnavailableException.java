package dev.sluice.connections.failure;

import org.jspecify.annotations.Nullable;

/** The other side is down, full, locked or refuses us. The input is not at fault: wait and try again. */
public non-sealed class UnavailableException extends SluiceException {

    public UnavailableException(String message) {
        super(message, null);
    }

    public UnavailableException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
