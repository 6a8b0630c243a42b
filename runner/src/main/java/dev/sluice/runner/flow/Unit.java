package dev.sluice.runner.flow;

import dev.sluice.connections.resource.Resource;
import dev.sluice.runner.delivery.Delivery;
import dev.sluice.runner.scope.Workspace;
import dev.sluice.runner.store.Store;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** A delivery or a window: what receipts are written for, and what runs again as a whole after a crash. */
final class Unit {
    private final String id;
    private final Workspace workspace;
    private final Collection<Delivery> deliveries;
    private final Function<Delivery, Optional<Store>> ownResults;
    private final Set<Resource> setAside = Collections.newSetFromMap(new IdentityHashMap<>(2));
    private final Coverage coverage = new Coverage();
    private boolean written;

    /** {@code ownResults} gives what the steps before the window gave for one delivery. */
    Unit(
            String id,
            Workspace workspace,
            Collection<Delivery> deliveries,
            Function<Delivery, Optional<Store>> ownResults) {
        this.ownResults = ownResults;
        this.id = id;
        this.workspace = workspace;
        this.deliveries = deliveries;
    }

    String id() {
        return id;
    }

    Coverage coverage() {
        return coverage;
    }

    Workspace workspace() {
        return workspace;
    }

    /** Whether a receipt may exist for it. */
    boolean isWritten() {
        return written;
    }

    void markWritten() {
        if (!written) {
            written = true;
            deliveries.forEach(Delivery::markWritten);
        }
    }

    Optional<Store> ownResultsOf(Delivery delivery) {
        return ownResults.apply(delivery);
    }

    /** It was parked or discarded, so no later round or step of this unit is given it. */
    void setAside(Item item) {
        setAside.add(item.resource());
    }

    boolean isSetAside(Item item) {
        return setAside.contains(item.resource());
    }
}
