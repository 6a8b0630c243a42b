package dev.sluice.operations.spi;

import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.progress.Sequence;
import dev.sluice.connections.store.progress.Span;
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

    /**
     * The spans of a sequence that lie in the pipeline's parking and end beyond {@code from}. They must not be offered
     * again, though a crash kept their source from hearing of it. Empty until it is known what came of a parking that a
     * lost node had begun: ask again at a later poll.
     */
    default Optional<List<Span>> parked(Sequence sequence, long from) {
        return Optional.of(List.of());
    }

    /** Where the newest page of this source ended, whether or not it is settled yet. */
    Optional<CursorPosition> position(DataUri source);
}
