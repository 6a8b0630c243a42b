package dev.sluice.connections.failure;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** A failure whose message is a sentence for the user: what happened, where, and what to do. */
public abstract sealed class SluiceException extends RuntimeException
        permits InvalidException, DataException, UnavailableException {

    SluiceException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    @Override
    public final String getMessage() {
        return requireNonNull(super.getMessage());
    }
}
