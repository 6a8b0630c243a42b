package dev.sluice.connections.store;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.uri.DataUri;

/** A pinned resource changed or vanished. That is not its fault: what was read is rolled back, and it is taken anew. */
public final class ChangedException extends DataException {

    public ChangedException(DataUri uri) {
        super(uri + " changed or vanished while it was being read.");
    }
}
