package dev.sluice.operations.cursor;

import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.runtime.RuntimeRows;
import dev.sluice.connections.store.OrderedContent;
import dev.sluice.operations.spi.ProcessingType;
import dev.sluice.operations.spi.SupplyContext;
import dev.sluice.operations.spi.supply.CursorPosition;
import dev.sluice.operations.spi.supply.Offer;
import dev.sluice.operations.spi.supply.Poller;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * How tables are followed.
 *
 * @param batchSize the most rows in a page
 * @param delay how long a row may commit after one with a higher key
 */
public record Cursor(List<String> columns, int batchSize, Duration delay) {
    /** Starts one run's polling. A stream asks for the tables at each poll, and a batch once. */
    public Poller follow(Supplier<List<Resource>> tables, ProcessingType type, SupplyContext context) {
        return new CursorPoller(this, tables, type, context);
    }

    /** The rows of a page that was offered earlier, perhaps by another process. */
    public static Resource reopen(Resource table, Offer.Page page) {
        Optional<Bookmark> from =
                page.ticket().isEmpty() ? Optional.empty() : Optional.of(Bookmark.decode(page.ticket()));
        return table.withContent(
                new PageRows(ordered(table), from, Bookmark.decode(page.end().state()), Optional.empty()));
    }

    static Offer.Page page(Resource table, Optional<Bookmark> from, Bookmark to, Optional<Backlog.Slice> slice) {
        return new Offer.Page(
                table.withContent(new PageRows(ordered(table), from, to, slice)),
                from.map(Bookmark::encode).orElse(""),
                new CursorPosition(to.encode(), to.shown()));
    }

    static OrderedContent ordered(Resource table) {
        if (table.content() instanceof OrderedContent ordered) {
            return ordered;
        }
        if (table.content() instanceof RuntimeRows query) {
            return query.ordered();
        }
        throw new InvalidException("A cursor cannot follow " + table
                + ", which is not a table or query of a database. Leave out cursor-columns.");
    }
}
