package dev.sluice.connections.runtime;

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

    /**
     * Fetches the content into a folder of its own in the launch's scratch room. Empty if the server says that there is
     * none.
     *
     * @param earlier is given back if the server vouches that it has not changed
     */
    Optional<Snapshot> snapshot(String path, Optional<Snapshot> earlier, Launch launch);

    /** Throws an {@link InvalidException} if the path is meant as a pattern, since a server gives no listing. */
    void requireSingle(String path);

    /**
     * A body that was fetched.
     *
     * @param fingerprint made of its bytes
     * @param version what the server called it, if that is sure to change with them
     */
    record Snapshot(Program.Result body, Fingerprint fingerprint, Optional<String> version) {}
}
