package dev.sluice.operations.cursor;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.data.Values;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.store.OrderedContent;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The next pages of a tie that fills many, found in one pass over it. Without that, each would read all of the tie.
 * It leaves the tie's last rows to a page that is found as any other is, and which so picks up those that came late.
 *
 * @param key that of the tie
 * @param delivered how many of the tie's rows the position has before the first slice
 */
record Backlog(List<String> key, int delivered, List<Backlog.Slice> slices) {
    static final Backlog NONE = new Backlog(List.of(), 0, List.of());

    private static final int MOST_STAND_INS = 3;
    private static final Set<ColumnType.Kind> SORTED_EVERYWHERE =
            Set.of(ColumnType.Kind.INTEGER, ColumnType.Kind.DECIMAL, ColumnType.Kind.DATE, ColumnType.Kind.TIMESTAMP);

    /**
     * The rows of one page, and the range in which they were seen.
     *
     * @param order the cursor's columns, and then some that tell the rows of a tie apart
     */
    record Slice(RowDigests rows, List<String> order, List<String> lowest, List<String> highest) {}

    static Backlog after(Bookmark position, OrderedContent table, int pageSize, Cancellation cancellation) {
        List<String> finer = finerColumns(table.schema(cancellation), position.columns());
        List<String> order =
                Stream.concat(position.columns().stream(), finer.stream()).toList();
        List<Slice> slices = new ArrayList<>();
        try (RowReader tie = table.openBetween(
                order, Optional.of(position.key()), position.key(), ReadOptions.DEFAULT, cancellation)) {
            RowIdentity identity = new RowIdentity(tie.schema(), position.columns(), table.uri());
            int[] places =
                    finer.stream().mapToInt(tie.schema().names()::indexOf).toArray();
            RowDigests.Checklist delivered = position.delivered().checklist();
            List<RowDigests.Digest> page = new ArrayList<>();
            List<String> lowest = position.key();
            for (RowBatch batch = tie.next(); batch != null; batch = tie.next()) {
                for (int row = 0; row < batch.size(); row++) {
                    RowDigests.Digest digest = identity.digest(batch, row);
                    if (!position.spellings().contains(RowIdentity.spelling(identity.key(batch, row)))
                            || delivered.tick(digest)) {
                        continue;
                    }
                    if (page.isEmpty()) {
                        lowest = finerKey(position.key(), batch, row, places);
                    }
                    page.add(digest);
                    if (page.size() == pageSize) {
                        slices.add(new Slice(
                                RowDigests.NONE.plus(page),
                                order,
                                lowest,
                                finerKey(position.key(), batch, row, places)));
                        page.clear();
                    }
                }
            }
        }
        return new Backlog(position.key(), position.delivered().size(), slices);
    }

    /** Empty too when the position is not where the last page left it, as after a reset. */
    Optional<Slice> next(Bookmark position) {
        boolean fits = position.key().equals(key) && position.delivered().size() == delivered;
        return fits ? slices.stream().findFirst() : Optional.empty();
    }

    Backlog rest() {
        return new Backlog(key, delivered + slices.get(0).rows().size(), slices.subList(1, slices.size()));
    }

    /** What puts the rows of a tie in an order: the primary key, or else some columns that may tell them apart. */
    private static List<String> finerColumns(Schema schema, List<String> cursorColumns) {
        Predicate<String> isOther = name -> cursorColumns.stream().noneMatch(name::equalsIgnoreCase);
        if (!schema.primaryKey().isEmpty()) {
            return schema.primaryKey().stream().filter(isOther).toList();
        }
        return schema.columns().stream()
                .filter(column -> SORTED_EVERYWHERE.contains(column.type().kind()))
                .map(Column::name)
                .filter(isOther)
                .limit(MOST_STAND_INS)
                .toList();
    }

    /** As far as its first null, which has no place in an order. */
    private static List<String> finerKey(List<String> key, RowBatch batch, int row, int[] places) {
        List<String> finer = new ArrayList<>(key);
        for (int place : places) {
            Object value = batch.get(row, place);
            if (value == null) {
                break;
            }
            finer.add(Values.text(value));
        }
        return finer;
    }
}
