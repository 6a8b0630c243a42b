package dev.sluice.operations.diff;

import static java.util.stream.Collectors.groupingBy;

import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.Scratch;
import dev.sluice.operations.records.Partition;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Pairs the records of two sides: by position as they stream, or by key in buckets that each fit in memory. */
record Comparison(Pairing pairing, Changes changes, Scratch scratch) {
    private static final int CELLS_IN_A_BUCKET = 100_000;

    void run(List<Integer> key) {
        Side from = pairing.from();
        Side to = pairing.to();
        if (key.isEmpty()) {
            byPosition();
            return;
        }
        long cells = Math.max(from.size(), to.size()) * (pairing.names().size() + 1);
        int buckets = (int) (cells / CELLS_IN_A_BUCKET + 1);
        Map<Integer, Resource> fromBuckets = inBuckets(from, key, buckets);
        Map<Integer, Resource> toBuckets = inBuckets(to, key, buckets);
        for (int bucket = 0; bucket < buckets; bucket++) {
            byKey(load(from, fromBuckets.get(bucket)), load(to, toBuckets.get(bucket)), key);
        }
    }

    private void byPosition() {
        try (Cursor from = new Cursor(pairing.from(), pairing.from().resource());
                Cursor to = new Cursor(pairing.to(), pairing.to().resource())) {
            for (Side.Row one = from.next(), other = to.next();
                    one != null || other != null;
                    one = from.next(), other = to.next()) {
                changes.add(one, other);
            }
        }
    }

    /** Records that are the same throughout pair first, so that a key which repeats shows only what really differs. */
    private void byKey(List<Side.Row> from, List<Side.Row> to, List<Integer> key) {
        Set<Side.Row> paired = Collections.newSetFromMap(new IdentityHashMap<>());
        List<Side.Row> unequal = new ArrayList<>();
        Map<List<@Nullable String>, Deque<Side.Row>> byValues = index(to.stream(), Side.Row::compared);
        for (Side.Row row : from) {
            Side.Row same = take(byValues, row.compared(), paired);
            if (same == null) {
                unequal.add(row);
            } else {
                changes.add(row, same);
            }
        }
        Map<List<@Nullable String>, Deque<Side.Row>> byKey =
                index(to.stream().filter(row -> !paired.contains(row)), row -> row.key(key));
        unequal.forEach(row -> changes.add(row, take(byKey, row.key(key), paired)));
        to.stream().filter(row -> !paired.contains(row)).forEach(row -> changes.add(null, row));
    }

    private Map<Integer, Resource> inBuckets(Side side, List<Integer> key, int buckets) {
        if (buckets == 1) {
            return Map.of(0, side.resource());
        }
        try (RowReader reader = side.resource().openRows();
                Partition<Integer> partition = new Partition<>(side.resource(), reader.schema(), scratch)) {
            BiFunction<RowBatch, Integer, Side.Row> rows = side.rowsOf(reader.schema());
            reader.forEach(batch -> {
                for (int row = 0; row < batch.size(); row++) {
                    partition.add(bucketOf(rows.apply(batch, row).key(key), buckets), batch, row);
                }
            });
            return partition.finish();
        }
    }

    /** The hashes of keys that count up are far from even, so they are mixed first. */
    private static int bucketOf(List<@Nullable String> key, int buckets) {
        return Math.floorMod(Long.hashCode(key.hashCode() * 0x9E3779B97F4A7C15L), buckets);
    }

    private static List<Side.Row> load(Side side, @Nullable Resource bucket) {
        List<Side.Row> rows = new ArrayList<>();
        if (bucket != null) {
            try (Cursor cursor = new Cursor(side, bucket)) {
                for (Side.Row row = cursor.next(); row != null; row = cursor.next()) {
                    rows.add(row);
                }
            }
        }
        return rows;
    }

    private static Map<List<@Nullable String>, Deque<Side.Row>> index(
            Stream<Side.Row> rows, Function<Side.Row, List<@Nullable String>> by) {
        return rows.collect(groupingBy(by, Collectors.toCollection(() -> new ArrayDeque<>(1))));
    }

    private static Side.@Nullable Row take(
            Map<List<@Nullable String>, Deque<Side.Row>> index, List<@Nullable String> values, Set<Side.Row> paired) {
        Deque<Side.Row> candidates = index.get(values);
        Side.Row row = candidates == null ? null : candidates.poll();
        if (row != null) {
            paired.add(row);
        }
        return row;
    }

    /** Reads a side, or a bucket of it, a row at a time. */
    private static final class Cursor implements AutoCloseable {
        private final RowReader reader;
        private final BiFunction<RowBatch, Integer, Side.Row> rows;
        private @Nullable RowBatch batch;
        private int row;
        private boolean ended;

        Cursor(Side side, Resource resource) {
            this.reader = resource.openRows();
            this.rows = side.rowsOf(reader.schema());
        }

        Side.@Nullable Row next() {
            if (!ended && (batch == null || row == batch.size())) {
                batch = reader.next();
                row = 0;
                ended = batch == null;
            }
            return batch == null ? null : rows.apply(batch, row++);
        }

        @Override
        public void close() {
            reader.close();
        }
    }
}
