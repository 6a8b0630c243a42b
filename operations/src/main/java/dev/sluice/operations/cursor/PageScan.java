package dev.sluice.operations.cursor;

import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.store.OrderedContent;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** One pass that finds where the next page ends. It remembers only the rows of the tie that it is in. */
final class PageScan {
    private final Cursor cursor;
    private final RowIdentity identity;
    private final KeyLikeness likeness = new KeyLikeness();
    private final Optional<Bookmark> from;
    private final RowDigests.Checklist deliveredBefore;

    private Tie tie = new Tie(List.of());
    private Tie lastTaken = tie;
    private List<Object> lastKey = List.of();
    private int taken;
    private long left;

    /**
     * The end of a page.
     *
     * @param leftInTie how many rows behind the page share its last key
     * @param isLastTie whether no other rows are behind those
     */
    record End(Bookmark bookmark, long leftInTie, boolean isLastTie) {}

    /** Consecutive rows with one key. */
    private static final class Tie {
        private final List<Object> key;
        private final Set<List<String>> spellings = new HashSet<>();
        private final List<RowDigests.Digest> taken = new ArrayList<>();

        /** Whether the page before ended in this tie. */
        private boolean resumed;

        Tie(List<Object> key) {
            this.key = key;
        }
    }

    private PageScan(Cursor cursor, RowIdentity identity, Optional<Bookmark> from) {
        this.cursor = cursor;
        this.identity = identity;
        this.from = from;
        this.deliveredBefore =
                from.map(Bookmark::delivered).orElse(RowDigests.NONE).checklist();
    }

    /** Empty when there is no new row up to the horizon. */
    static Optional<End> findEnd(
            OrderedContent table,
            Cursor cursor,
            Optional<Bookmark> from,
            List<String> horizon,
            Cancellation cancellation) {
        try (RowReader rows = table.openBetween(
                cursor.columns(), from.map(Bookmark::key), horizon, ReadOptions.DEFAULT, cancellation)) {
            return new PageScan(cursor, new RowIdentity(rows.schema(), cursor.columns(), table.uri()), from).read(rows);
        }
    }

    private Optional<End> read(RowReader rows) {
        for (RowBatch batch = rows.next(); batch != null; batch = rows.next()) {
            for (int row = 0; row < batch.size(); row++) {
                List<Object> key = identity.key(batch, row);
                if (tie.key.isEmpty() || !likeness.mayTie(tie.key, key)) {
                    if (taken == cursor.batchSize()) {
                        return Optional.of(new End(bookmark(), left, false));
                    }
                    tie = new Tie(key);
                }
                note(key, identity.digest(batch, row));
            }
        }
        return taken == 0 ? Optional.empty() : Optional.of(new End(bookmark(), left, true));
    }

    /** A full page still reads to the end of its tie, to learn every spelling of its last key. */
    private void note(List<Object> key, RowDigests.Digest digest) {
        List<String> spelling = RowIdentity.spelling(key);
        tie.spellings.add(spelling);
        tie.resumed |= from.isPresent() && from.get().spellings().contains(spelling);
        if (deliveredBefore.tick(digest)) {
            return;
        }
        if (taken == cursor.batchSize()) {
            left++;
            return;
        }
        taken++;
        tie.taken.add(digest);
        lastTaken = tie;
        lastKey = key;
    }

    private Bookmark bookmark() {
        Optional<Bookmark> resumed = lastTaken.resumed ? from : Optional.empty();
        Set<List<String>> spellings = new HashSet<>(lastTaken.spellings);
        resumed.ifPresent(earlier -> spellings.addAll(earlier.spellings()));
        RowDigests delivered =
                resumed.map(Bookmark::delivered).orElse(RowDigests.NONE).plus(lastTaken.taken);
        return new Bookmark(cursor.columns(), RowIdentity.spelling(lastKey), spellings, delivered);
    }
}
