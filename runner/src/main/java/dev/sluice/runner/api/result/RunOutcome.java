package dev.sluice.runner.api.result;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** How a run ended, and what it gave. */
public interface RunOutcome {

    /** The ways in which a run ends. */
    enum Status {
        /** It came to its own end, with or without parked and discarded inputs. */
        COMPLETED,
        /** It was asked to stop. What it had not settled is left to the next run. */
        STOPPED,
        FAILED
    }

    String pipeline();

    Status status();

    /** Why it failed, if it did: a sentence for people, with no secret in it. */
    Optional<String> failure();

    Instant startTime();

    Duration elapsed();

    /** Those of a batch, as far as it came. For a stream, those of its last window, or none if it had no window. */
    RunResults results();
}
