package dev.sluice.connections.store;

import dev.sluice.connections.uri.DataUri;
import java.util.Optional;

/** What lies at one address of a connection, or could lie there: bytes or rows. */
public sealed interface Content permits ByteContent, RowContent {

    DataUri uri();

    /** The last part of its path. */
    String name();

    /** The path of its container within the connection; empty at the top. */
    String parent();

    /** Its full address, which is the same through every connection that reaches it. Holds no secret. */
    String absolutePath();

    boolean exists();

    /** False for what only bears an address, and is not found there: computed rows, or a part of a table. */
    default boolean isAddressable() {
        return true;
    }

    /** The state that it is pinned to, if it is. */
    default Optional<Fingerprint> fingerprint() {
        return Optional.empty();
    }

    /**
     * The same content, pinned to its present state, so that it is removed only if it is still so. Reading a pinned
     * file that has changed is a {@link ChangedException}. One that is pinned already stays as it is.
     */
    default Content pinned() {
        return this;
    }

    /** The same content under its {@linkplain DataUri#redacted redacted} URI, where it has one. Nothing is written to that. */
    default Content redacted() {
        return this;
    }

    /** Whether it is pinned, and no longer in that state. */
    default boolean hasChanged() {
        return false;
    }
}
