package dev.sluice.connections.runtime;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.store.Connection;
import dev.sluice.connections.store.Fingerprint;
import java.util.Optional;

/**
 * A connection whose content is asked of a server, by paths that are parts of URLs. What is read from it is a runtime
 * resource, so one reading is one request, however many passes its format needs.
 */
public interface Fetcher extends Connection {
    /** What gets the content at this path. */
    Program.OfBytes fetch(String path);

    /** What the server says of the content's present version, without sending it. Empty where it says nothing. */
    Optional<Fingerprint> versionOf(String path, Cancellation cancellation);

    /** Throws an {@link InvalidException} if the path is meant as a pattern, since a server gives no listing. */
    void requireSingle(String path);
}
