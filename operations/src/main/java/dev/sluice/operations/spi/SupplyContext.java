package dev.sluice.operations.spi;

import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.operations.spi.supply.CursorPosition;
import java.util.List;
import java.util.Optional;

/** What a supplier is handed for one run. */
public interface SupplyContext extends RunContext {

    /** Whether the run may drop, empty or archive what is offered. Such a source must be offered pinned. */
    boolean removesSources();

    /**
     * Those of the resources that may be offered: not in flight, and not settled in their present state. Pass all
     * that the poll saw, in one call, so that files that have left are forgotten.
     *
     * @param redeliver whether one that was kept after a success is offered again though it has not changed
     */
    List<Resource> untaken(List<Resource> seen, boolean redeliver);

    /** Whether it was offered and is not settled yet. It saves a costly look at what {@link #untaken} would leave out. */
    default boolean isInFlight(DataUri source) {
        return false;
    }

    /** Where the newest page of this source ended, whether or not it is settled yet. */
    Optional<CursorPosition> position(DataUri source);
}
