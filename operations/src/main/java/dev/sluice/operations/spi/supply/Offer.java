package dev.sluice.operations.spi.supply;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.progress.Hold;
import dev.sluice.operations.spi.SupplierStep;
import java.util.Optional;

/** A resource that a supplier has found or made. */
public sealed interface Offer {

    Resource resource();

    /**
     * A file or table that lies in a connection, and which settlement or parking may remove. If it is {@linkplain
     * Content#pinned pinned}, the journal follows it.
     *
     * @param marker a pinned file that is removed with it
     */
    record Source(Resource resource, Optional<Resource> marker) implements Offer {}

    /** Something that was made for this poll, such as inline records. There is nothing to remove or remember. */
    record Made(Resource resource) implements Offer {}

    /**
     * Some rows of a table or query that a cursor follows. The table is never removed.
     *
     * @param ticket what {@link SupplierStep#reopen} needs to give the same rows again
     * @param end the cursor's position behind these rows
     */
    record Page(Resource resource, String ticket, CursorPosition end) implements Offer {}

    /**
     * Some records of a numbered sequence, such as a partition of a topic. The source remembers how far it is read, and
     * each database how far it is loaded, so the journal does not follow them. Offer those of a sequence in their order.
     *
     * @param fault why they cannot be read. They then get the error action by themselves, and no step sees them.
     */
    record Stretch(Resource resource, Hold hold, Optional<DataException> fault) implements Offer {}
}
