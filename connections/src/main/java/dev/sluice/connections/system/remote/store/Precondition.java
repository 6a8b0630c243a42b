package dev.sluice.connections.system.remote.store;

import dev.sluice.connections.store.Fingerprint;
import java.util.Optional;

/** What must be at a path for a change to be made. A store that cannot test and change in one step looks just before. */
public sealed interface Precondition {

    /** A file or nothing. */
    record Any() implements Precondition {}

    /** Nothing. */
    record Absent() implements Precondition {}

    /** A file whose {@link Entry} has this fingerprint. */
    record Unchanged(Fingerprint state) implements Precondition {}

    default boolean holdsFor(Optional<Entry> found) {
        if (this instanceof Unchanged unchanged) {
            return found.filter(Entry::isFile).map(Entry::fingerprint).equals(Optional.of(unchanged.state()));
        }
        return found.isEmpty() || (this instanceof Any && found.get().isFile());
    }
}
