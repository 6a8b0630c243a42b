package dev.sluice.operations.cursor;

import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.operations.spi.ProcessingType;
import dev.sluice.operations.spi.SupplyContext;
import dev.sluice.operations.spi.supply.Offer;
import dev.sluice.operations.spi.supply.Poller;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Offers the next page of each table. */
final class CursorPoller implements Poller {
    private final Cursor cursor;
    private final Supplier<List<Resource>> tables;
    private final ProcessingType type;
    private final SupplyContext context;
    private Map<DataUri, Follower> followers = Map.of();

    /** The tables that a batch run has yet to finish. */
    private Optional<List<Resource>> unfinished = Optional.empty();

    CursorPoller(Cursor cursor, Supplier<List<Resource>> tables, ProcessingType type, SupplyContext context) {
        this.cursor = cursor;
        this.tables = tables;
        this.type = type;
        this.context = context;
    }

    @Override
    public Poll poll() {
        Map<DataUri, Follower> next = new HashMap<>();
        List<Offer> pages = new ArrayList<>();
        List<Duration> waits = new ArrayList<>();
        List<Resource> withMore = new ArrayList<>();
        for (Resource table : unfinished.orElseGet(tables)) {
            Follower follower = followers.get(table.uri());
            Follower.Move move = (follower == null ? new Follower(cursor, context) : follower).advance(table);
            next.put(table.uri(), move.next());
            move.page().ifPresent(pages::add);
            move.more().ifPresent(wait -> {
                waits.add(wait);
                withMore.add(table);
            });
        }
        // Nothing changes before all tables have answered: a poll that fails half-way is made again.
        followers = next;
        if (type == ProcessingType.BATCH) {
            unfinished = Optional.of(withMore);
        }
        return new Poll(pages, waits.stream().min(Comparator.naturalOrder()), 0);
    }
}
