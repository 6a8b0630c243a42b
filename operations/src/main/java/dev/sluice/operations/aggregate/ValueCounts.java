package dev.sluice.operations.aggregate;

import static java.util.Objects.requireNonNull;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.store.RowContent;
import dev.sluice.connections.store.Scratch;
import dev.sluice.operations.spi.RunContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/** How often each value occurs. Past a budget the counts go to the scratch room in sorted runs, to be merged later. */
final class ValueCounts {
    private static final int MOST_RUNS = 32;
    private static final int BYTES_OF_ENTRY = 130;
    private static final ReadOptions SMALL_BATCHES = ReadOptions.DEFAULT.inBatchesOf(16);

    private final Schema schema;
    private final Comparator<Object> order;
    private final long budget;
    private final RunContext context;
    private final Map<Object, long[]> counts = new HashMap<>();

    /** Runs by how many merges they have been through. */
    private final List<List<RowContent>> levels = new ArrayList<>();

    private long bytes;

    /** @param budget about how many bytes of the heap it may take */
    ValueCounts(ColumnType type, long budget, RunContext context) {
        this.schema = Schema.of(new Column("value", type), new Column("count", ColumnType.BIGINT));
        this.order = Ordering.of(type);
        this.budget = budget;
        this.context = context;
    }

    void add(Object value) {
        if (counts.computeIfAbsent(value, key -> new long[1])[0]++ == 0) {
            bytes += BYTES_OF_ENTRY + lengthOf(value);
            if (bytes > budget) {
                spill();
            }
        }
    }

    /** Gives the values in order, each once. Those that the order does not tell apart, as 1.0 and 1.00, are one. */
    void forEach(ObjLongConsumer<Object> action) {
        spill();
        merge(levels.stream().flatMap(List::stream).toList(), action);
    }

    private void spill() {
        keep(
                0,
                run -> counts.entrySet().stream()
                        .sorted(Map.Entry.comparingByKey(order))
                        .forEachOrdered(entry -> run.accept(entry.getKey(), entry.getValue()[0])));
        counts.clear();
        bytes = 0;
    }

    private void keep(int level, Consumer<ObjLongConsumer<Object>> write) {
        if (level == levels.size()) {
            levels.add(new ArrayList<>());
        }
        List<RowContent> runs = levels.get(level);
        try (Scratch.Spool spool = context.scratch().spool("counts", schema)) {
            write.accept((value, count) -> spool.add(new Object[] {value, count}));
            spool.finish();
            runs.add(spool.content());
        }
        if (runs.size() == MOST_RUNS) {
            keep(level + 1, run -> merge(runs, run));
            runs.clear();
        }
    }

    private void merge(List<RowContent> runs, ObjLongConsumer<Object> action) {
        List<Cursor> cursors = runs.stream()
                .map(run -> new Cursor(run.open(SMALL_BATCHES, context.catalog().cancellation())))
                .toList();
        try {
            Queue<Cursor> heads = new PriorityQueue<>(Comparator.comparing(Cursor::value, order));
            cursors.stream().filter(Cursor::advance).forEach(heads::add);
            while (!heads.isEmpty()) {
                Object value = heads.element().value();
                long count = 0;
                while (!heads.isEmpty() && order.compare(heads.element().value(), value) == 0) {
                    Cursor head = heads.remove();
                    count += head.count();
                    if (head.advance()) {
                        heads.add(head);
                    }
                }
                action.accept(value, count);
            }
        } finally {
            cursors.forEach(cursor -> cursor.reader.close());
        }
    }

    private static long lengthOf(Object value) {
        if (value instanceof String text) {
            return 2L * text.length();
        }
        return value instanceof byte[] binary ? binary.length : 0;
    }

    private static final class Cursor {
        final RowReader reader;
        private @Nullable RowBatch batch;
        private int row;

        Cursor(RowReader reader) {
            this.reader = reader;
        }

        boolean advance() {
            if (batch == null || ++row == batch.size()) {
                batch = reader.next();
                row = 0;
            }
            return batch != null;
        }

        Object value() {
            return cell(0);
        }

        long count() {
            return (Long) cell(1);
        }

        private Object cell(int column) {
            return requireNonNull(requireNonNull(batch).get(row, column));
        }
    }
}
