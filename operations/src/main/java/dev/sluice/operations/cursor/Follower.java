package dev.sluice.operations.cursor;

import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.OrderedContent;
import dev.sluice.operations.spi.SupplyContext;
import dev.sluice.operations.spi.supply.Offer;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * Follows one table in rounds. A round notes the greatest key, waits for the transactions that may still commit lower
 * ones, and then delivers the pages up to that key and no further. A follower does not change: each move gives the next.
 *
 * @param round the one that is under way
 * @param rest present after a round that ended in a large tie
 */
record Follower(Cursor cursor, SupplyContext context, Optional<Round> round, Optional<Rest> rest) {
    /** Up to this many rows at the last key are read again at every poll, to find a late one among them. */
    private static final int SMALL_TIE = 1000;

    /** For each row beyond those the next reading is put off by this, which keeps idling to a few percent of a core. */
    private static final Duration REST_PER_ROW = Duration.ofNanos(50_000);

    /**
     * @param horizon the greatest key when the round began
     * @param ripeAt from then on, no row below the horizon is expected
     * @param rowsOwed how many rows the round still delivers; unbounded until it reaches the horizon
     */
    record Round(List<String> horizon, Instant ripeAt, long rowsOwed, Backlog backlog) {
        Round(List<String> horizon, Instant ripeAt) {
            this(horizon, ripeAt, Long.MAX_VALUE, Backlog.NONE);
        }
    }

    /** While the greatest key is this one, neither the tie nor its large position is read before that time. */
    record Rest(List<String> horizon, Instant until) {}

    /** What one poll gives, and how long until there is more in this round. */
    record Move(Follower next, Optional<Offer.Page> page, Optional<Duration> more) {}

    Follower(Cursor cursor, SupplyContext context) {
        this(cursor, context, Optional.empty(), Optional.empty());
    }

    Move advance(Resource table) {
        OrderedContent rows = Cursor.ordered(table);
        Optional<Round> current = round.or(() -> begin(rows));
        if (current.isEmpty()) {
            return new Move(this, Optional.empty(), Optional.empty());
        }
        Duration wait =
                Duration.between(context.clock().instant(), current.get().ripeAt());
        if (wait.compareTo(Duration.ZERO) > 0) {
            return new Move(in(current.get()), Optional.empty(), Optional.of(wait));
        }
        return deliver(table, current.get());
    }

    private Optional<Round> begin(OrderedContent rows) {
        Optional<List<String>> greatest = rows.greatestKey(cursor.columns(), cancellation());
        if (greatest.isEmpty()) {
            return Optional.empty();
        }
        Instant now = context.clock().instant();
        List<String> horizon = greatest.get();
        if (rest.isPresent()
                && rest.get().horizon().equals(horizon)
                && now.isBefore(rest.get().until())) {
            return Optional.empty();
        }
        Optional<Bookmark> position = position(rows);
        if (position.isPresent() && position.get().spellings().contains(horizon)) {
            // The wait for this key was served before its first row was delivered.
            return Optional.of(new Round(horizon, now));
        }
        if (position.isPresent() && isBehind(horizon, position.get(), rows)) {
            return Optional.empty();
        }
        return Optional.of(new Round(horizon, now.plus(cursor.delay())));
    }

    /** As when the newest rows were deleted. Only the database knows how its keys compare. */
    private boolean isBehind(List<String> horizon, Bookmark position, OrderedContent rows) {
        if (cursor.delay().isZero()) {
            return false;
        }
        ReadOptions oneRow = ReadOptions.DEFAULT.inBatchesOf(1);
        try (RowReader ahead =
                rows.openBetween(cursor.columns(), Optional.of(position.key()), horizon, oneRow, cancellation())) {
            return ahead.next() == null;
        }
    }

    private Move deliver(Resource table, Round current) {
        OrderedContent rows = Cursor.ordered(table);
        Optional<Bookmark> from = position(rows);
        Optional<Backlog.Slice> slice = from.flatMap(current.backlog()::next);
        if (slice.isPresent()) {
            Bookmark to = from.orElseThrow().plus(slice.get().rows());
            Round next = new Round(
                    current.horizon(),
                    current.ripeAt(),
                    current.rowsOwed() - cursor.batchSize(),
                    current.backlog().rest());
            return move(Cursor.page(table, from, to, slice), to, next);
        }
        Optional<PageScan.End> found = PageScan.findEnd(rows, cursor, from, current.horizon(), cancellation());
        if (found.isEmpty()) {
            return new Move(after(current, from), Optional.empty(), Optional.empty());
        }
        PageScan.End end = found.get();
        // Rows that keep coming with the horizon's own key belong to the next round, or this one might never end.
        long owed =
                end.isLastTie() ? Math.min(end.leftInTie(), current.rowsOwed() - cursor.batchSize()) : Long.MAX_VALUE;
        Backlog backlog = Math.min(owed, end.leftInTie()) > 2L * cursor.batchSize()
                ? Backlog.after(end.bookmark(), rows, cursor.batchSize(), cancellation())
                : Backlog.NONE;
        Round next = new Round(current.horizon(), current.ripeAt(), owed, backlog);
        return move(Cursor.page(table, from, end.bookmark(), Optional.empty()), end.bookmark(), next);
    }

    private Move move(Offer.Page page, Bookmark end, Round next) {
        return next.rowsOwed() <= 0
                ? new Move(after(next, Optional.of(end)), Optional.of(page), Optional.empty())
                : new Move(in(next), Optional.of(page), Optional.of(Duration.ZERO));
    }

    /** Read anew each time, since a reset may come at any moment. */
    private Optional<Bookmark> position(OrderedContent rows) {
        Optional<Bookmark> position = context.position(rows.uri()).map(stored -> Bookmark.decode(stored.state()));
        if (position.isPresent() && !position.get().isOver(cursor.columns())) {
            throw new InvalidException("The cursor of " + rows.uri() + " stands at "
                    + position.get().shown()
                    + ", but cursor-columns is now " + cursor.columns() + ". Put the columns back, or start again"
                    + " from the first row with: sluice cursor reset");
        }
        return position;
    }

    private Follower in(Round next) {
        return new Follower(cursor, context, Optional.of(next), Optional.empty());
    }

    private Follower after(Round finished, Optional<Bookmark> position) {
        int tie = position.map(at -> at.delivered().size()).orElse(0);
        if (tie <= SMALL_TIE) {
            return new Follower(cursor, context);
        }
        Instant until = context.clock().instant().plus(REST_PER_ROW.multipliedBy(tie - SMALL_TIE));
        return new Follower(cursor, context, Optional.empty(), Optional.of(new Rest(finished.horizon(), until)));
    }

    private Cancellation cancellation() {
        return context.catalog().cancellation();
    }
}
