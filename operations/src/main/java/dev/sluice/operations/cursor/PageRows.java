package dev.sluice.operations.cursor;

import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.store.OrderedContent;
import dev.sluice.connections.store.RowContent;
import dev.sluice.connections.uri.DataUri;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The rows of a table between two bookmarks. They are read from the table each time, so a page needs no storage. */
final class PageRows implements RowContent {
    private final OrderedContent table;
    private final Optional<Bookmark> from;
    private final Bookmark to;
    private final Optional<Backlog.Slice> slice;

    /** A {@code slice} has the same rows, and knows better where they are. */
    PageRows(OrderedContent table, Optional<Bookmark> from, Bookmark to, Optional<Backlog.Slice> slice) {
        this.slice = slice;
        this.table = table;
        this.from = from;
        this.to = to;
    }

    @Override
    public boolean isAddressable() {
        return false;
    }

    @Override
    public RowReader open(ReadOptions options, Cancellation cancellation) {
        Supplier<RowReader> whole =
                () -> table.openBetween(to.columns(), from.map(Bookmark::key), to.key(), options, cancellation);
        RowReader range = slice.map(part -> table.openBetween(
                        part.order(), Optional.of(part.lowest()), part.highest(), options, cancellation))
                .orElseGet(whole);
        try {
            RowIdentity identity = new RowIdentity(range.schema(), to.columns(), table.uri());
            return slice.isPresent()
                    ? new SliceReader(slice.get().rows(), identity, range, whole)
                    : new PageReader(range, identity);
        } catch (RuntimeException unusable) {
            range.close();
            throw unusable;
        }
    }

    @Override
    public Schema schema(Cancellation cancellation) {
        return table.schema(cancellation);
    }

    @Override
    public DataUri uri() {
        return table.uri();
    }

    @Override
    public String name() {
        return table.name();
    }

    @Override
    public String parent() {
        return table.parent();
    }

    @Override
    public String absolutePath() {
        return table.absolutePath();
    }

    @Override
    public boolean exists() {
        return table.exists();
    }

    @Override
    public boolean isView() {
        return table.isView();
    }

    @Override
    public String comment() {
        return table.comment();
    }

    /** Leaves out the rows at the first key that an earlier page had, and those at the last that a later one will. */
    private final class PageReader implements RowReader {
        private final RowReader range;
        private final RowIdentity identity;
        private final Set<List<String>> firstKey = from.map(Bookmark::spellings).orElse(Set.of());
        private final RowDigests.Checklist earlier =
                from.map(Bookmark::delivered).orElse(RowDigests.NONE).checklist();
        private final RowDigests.Checklist upToHere = to.delivered().checklist();
        private long number;

        PageReader(RowReader range, RowIdentity identity) {
            this.range = range;
            this.identity = identity;
        }

        @Override
        public Schema schema() {
            return range.schema();
        }

        @Override
        public @Nullable RowBatch next() {
            while (!upToHere.isComplete()) {
                RowBatch batch = range.next();
                if (batch == null) {
                    break;
                }
                RowBatch.Builder kept = batch.derive(batch.schema());
                for (int row = 0; row < batch.size(); row++) {
                    if (belongs(batch, row)) {
                        kept.add(++number, batch.row(row));
                    }
                }
                if (kept.size() > 0) {
                    return kept.build();
                }
            }
            return null;
        }

        private boolean belongs(RowBatch batch, int row) {
            List<String> key = RowIdentity.spelling(identity.key(batch, row));
            boolean atFirstKey = firstKey.contains(key);
            boolean atLastKey = to.spellings().contains(key);
            if (!atFirstKey && !atLastKey) {
                return true;
            }
            RowDigests.Digest digest = identity.digest(batch, row);
            boolean hadEarlier = atFirstKey && earlier.tick(digest);
            boolean comesLater = atLastKey && !upToHere.tick(digest);
            return !hadEarlier && !comesLater;
        }

        @Override
        public void close() {
            range.close();
        }
    }
}
