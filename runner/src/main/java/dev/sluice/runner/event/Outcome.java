package dev.sluice.runner.event;

import dev.sluice.connections.failure.SluiceException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/**
 * How a run ended.
 *
 * @param error why it failed, if it did
 */
public record Outcome(Status status, Optional<SluiceException> error, Instant startTime, Duration elapsed) {

    /** The ways in which a run ends. */
    public enum Status {
        /** It came to its own end, with or without parked and discarded inputs. */
        COMPLETED,
        /** It was asked to stop. What it had not settled is left to the next run. */
        STOPPED,
        FAILED
    }
}
