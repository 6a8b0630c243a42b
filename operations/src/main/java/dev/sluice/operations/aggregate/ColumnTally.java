package dev.sluice.operations.aggregate;

import dev.sluice.connections.data.ColumnType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** Gathers what some ops need to know of one column, whose values it is given as one type. */
final class ColumnTally {
    private final Comparator<Object> order;
    private final Moments moments;
    private final ValueCounts counts;
    private final boolean withMoments;
    private final boolean withSpread;
    private final boolean withCounts;
    private long values;
    private @Nullable Object first;
    private @Nullable Object last;
    private @Nullable Object least;
    private @Nullable Object greatest;

    ColumnTally(ColumnType type, Set<Op> ops, ValueCounts counts) {
        this.order = Ordering.of(type);
        this.moments = new Moments(type.kind());
        this.counts = counts;
        this.withSpread = ops.contains(Op.STD);
        this.withMoments = withSpread || ops.contains(Op.SUM) || ops.contains(Op.MEAN);
        this.withCounts = ops.stream().anyMatch(Op::needsAllValues);
    }

    void add(Object value) {
        if (values++ == 0) {
            first = value;
        }
        last = value;
        if (least == null || order.compare(value, least) < 0) {
            least = value;
        }
        if (greatest == null || order.compare(value, greatest) > 0) {
            greatest = value;
        }
        if (withMoments) {
            moments.add((Number) value, withSpread);
        }
        if (withCounts) {
            counts.add(value);
        }
    }

    /** @param rows how many the table has, with those that gave no value */
    @Nullable
    Object result(Op op, long rows) {
        return switch (op) {
            case COUNT -> rows;
            case NULL_COUNT -> rows - values;
            case FIRST -> first;
            case LAST -> last;
            case MIN -> least;
            case MAX -> greatest;
            case SUM -> moments.sum();
            case MEAN -> moments.mean();
            case STD -> moments.standardDeviation();
            case MEDIAN -> median();
            case N_UNIQUE -> differentValues() + (rows > values ? 1 : 0);
        };
    }

    private long differentValues() {
        LongAdder different = new LongAdder();
        counts.forEach((value, count) -> different.increment());
        return different.sum();
    }

    private @Nullable Number median() {
        if (values == 0 || (greatest instanceof Double real && real.isNaN())) {
            return null;
        }
        List<Number> middle = new ArrayList<>();
        long[] ranks = {(values - 1) / 2, values / 2};
        AtomicLong passed = new AtomicLong();
        counts.forEach((value, count) -> {
            long end = passed.addAndGet(count);
            while (middle.size() < ranks.length && ranks[middle.size()] < end) {
                middle.add((Number) value);
            }
        });
        if (middle.get(0) instanceof Double lower) {
            return lower / 2 + middle.get(1).doubleValue() / 2;
        }
        return Moments.meanOf(Moments.decimal(middle.get(0)).add(Moments.decimal(middle.get(1))), 2);
    }
}
