package dev.sluice.operations.execute;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.runtime.command.CommandFailedException;
import dev.sluice.connections.store.ByteContent;
import dev.sluice.operations.spi.FailedInput;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/**
 * How the run of one input went.
 *
 * @param count the number of its records, if it gave any that can be read as such
 */
record Outcome(Resource input, Optional<Long> count, Duration latency, Optional<DataException> failure) {
    static Outcome ofRunning(Resource input, Clock clock) {
        Instant start = clock.instant();
        try {
            Optional<Long> count = input.content() instanceof ByteContent output
                    ? recordsOf(input, output)
                    : Optional.of(input.count());
            return new Outcome(input, count, Duration.between(start, clock.instant()), Optional.empty());
        } catch (DataException failure) {
            return failed(new FailedInput(input, failure), Duration.between(start, clock.instant()));
        }
    }

    static Outcome failed(FailedInput failed, Duration latency) {
        return new Outcome(failed.input(), Optional.empty(), latency, Optional.of(failed.reason()));
    }

    boolean succeeded() {
        return failure.isEmpty();
    }

    /** A command's own; for anything else, 0 or 1. */
    long exitCode() {
        return failure.map(reason -> reason instanceof CommandFailedException command ? command.exitCode() : 1)
                .orElse(0);
    }

    /** A command has done its work whatever it printed. */
    private static Optional<Long> recordsOf(Resource input, ByteContent output) {
        if (output.size() == 0) {
            return Optional.of(0L);
        }
        try {
            return Optional.of(input.count());
        } catch (DataException noRecords) {
            return Optional.empty();
        }
    }
}
