package dev.sluice.operations.transfer.load;

import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.spi.CulpritException;
import dev.sluice.operations.transfer.flow.Opener;
import java.util.Map;

/** What the attempts at a write read their sources through, and answer to. */
public interface Oversight extends Opener {
    /** For a write that may reject no rows, and that nobody follows. */
    Oversight NONE = rejected -> {};

    @Override
    default RowReader open(Resource source, ReadOptions options) {
        return source.openRows(options);
    }

    /** An attempt begins. What an earlier one read was not kept. */
    default void attempting() {}

    /** A source is being worked on, though perhaps not through {@link #open}. */
    default void workingOn(Resource source) {}

    /** Whether the records of a file must be counted, even if that takes a reading of its own. */
    default boolean needsCounts() {
        return false;
    }

    /**
     * The attempt is about to commit.
     *
     * @param rejected the rows that it left out of each source
     * @throws CulpritException when it must not
     */
    void committing(Map<Resource, RejectedRows> rejected);

    default void committed() {}
}
