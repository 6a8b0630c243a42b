package dev.sluice.runner.journal;

import dev.sluice.connections.store.Fingerprint;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.operations.spi.supply.CursorPosition;
import java.util.List;
import java.util.Optional;

/** What a delivery is of, in enough detail to find it again after a crash. */
public sealed interface Subject {

    DataUri uri();

    List<String> groups();

    /** A file or a table, in the state in which it was taken. */
    record Source(DataUri uri, List<String> groups, Fingerprint fingerprint, Optional<Marker> marker)
            implements Subject {}

    /** Some rows of a table or query that a cursor follows. */
    record Page(DataUri uri, List<String> groups, String ticket, CursorPosition end) implements Subject {}

    /** The file that said that a source was complete. */
    record Marker(DataUri uri, Fingerprint fingerprint) {}
}
