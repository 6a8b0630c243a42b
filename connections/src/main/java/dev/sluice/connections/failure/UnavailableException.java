package dev.sluice.connections.failure;

import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The other side is down, full, locked or refuses us. The input is not at fault: wait and try again. */
public non-sealed class UnavailableException extends SluiceException {

    private final @Nullable Duration retryAfter;

    public UnavailableException(String message) {
        this(message, null);
    }

    public UnavailableException(String message, @Nullable Throwable cause) {
        this(message, cause, cause instanceof UnavailableException outage ? outage.retryAfter() : Optional.empty());
    }

    public UnavailableException(String message, @Nullable Throwable cause, Optional<Duration> retryAfter) {
        super(message, cause);
        this.retryAfter = retryAfter.orElse(null);
    }

    /** How long the other side has asked to be left alone. */
    public Optional<Duration> retryAfter() {
        return Optional.ofNullable(retryAfter);
    }
}
