package dev.sluice.operations.transfer.flow;

import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.resource.Resource;

/** Opens the rows of sources. */
@FunctionalInterface
public interface Opener {
    /** With no buffer, and unmeasured. */
    Opener PLAIN = Resource::openRows;

    RowReader open(Resource source, ReadOptions options);
}
