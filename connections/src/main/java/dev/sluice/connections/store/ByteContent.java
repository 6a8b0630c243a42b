package dev.sluice.connections.store;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.SluiceException;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** A file, or anything else that is a run of bytes. Its format makes rows of it. */
public non-sealed interface ByteContent extends Content {

    /** The stream reports its failures as {@link SluiceException}s. */
    InputStream open(Cancellation cancellation);

    long size();

    Optional<Instant> time(Moment moment);

    /**
     * For how long after one change another may leave the fingerprint as it is, because times are kept coarsely. A file
     * must be seen to rest for this long before its fingerprint can be trusted.
     */
    default Duration timeGrain() {
        return Duration.ZERO;
    }

    /** The times that a file system keeps. */
    enum Moment {
        CREATED,
        UPDATED,
        ACCESSED
    }
}
