package dev.sluice.connections.store;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.SluiceException;
import java.io.InputStream;
import java.time.Instant;
import java.util.Optional;

/** A file, or anything else that is a run of bytes. Its format makes rows of it. */
public non-sealed interface ByteContent extends Content {

    /** The stream reports its failures as {@link SluiceException}s. */
    InputStream open(Cancellation cancellation);

    long size();

    Optional<Instant> time(Moment moment);

    /** The times that a file system keeps. */
    enum Moment {
        CREATED,
        UPDATED,
        ACCESSED
    }
}
