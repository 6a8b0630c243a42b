package dev.sluice.operations.spi;

import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.operations.spi.supply.Division;
import dev.sluice.operations.spi.supply.Offer;
import dev.sluice.operations.spi.supply.OnSuccess;
import dev.sluice.operations.spi.supply.Poller;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The first step of a pipeline. Each resource that it offers becomes a delivery, which is settled once. */
public non-sealed interface SupplierStep extends Step {

    /** A batch supplier is polled until it has no more; a stream supplier, without end. */
    ProcessingType processingType();

    /** Starts one run's polling. */
    Poller open(SupplyContext context);

    default OnSuccess onSuccess() {
        return new OnSuccess.Keep();
    }

    /** Whether it offers pages that move a cursor, which makes a run keep a journal. */
    default boolean movesCursor() {
        return false;
    }

    /** How several nodes share a stream of this supplier. */
    default Division division(Catalog catalog) {
        return Division.NONE;
    }

    /** The connections whose own resources it offers, and which parking could therefore take from. */
    default Set<String> sourceConnections() {
        return Set.of();
    }

    /**
     * All that it could offer now, not yet described; empty if it cannot tell. A source that an earlier version of the
     * pipeline took is delivered only if it is among these.
     */
    default Optional<List<Resource>> selected(RunContext context) {
        return Optional.empty();
    }

    /** Says of a resource what it would have said on offering it. For one that comes back after a crash or a replay. */
    default Resource describe(Resource found, RunContext context) {
        return found;
    }

    /** As {@link #describe}, for what stands in for the resource that it offered at that address: a copy, or a page. */
    default Resource describe(Resource standIn, DataUri offered, RunContext context) {
        return describe(standIn, context);
    }

    /** The rows of a page that it offered before a crash. */
    default Resource reopen(Resource source, Offer.Page page, RunContext context) {
        throw new InvalidException("A page of " + source + " was being delivered when the pipeline lost its cursor."
                + " Put the cursor back, or forget the page with: sluice cursor reset");
    }
}
