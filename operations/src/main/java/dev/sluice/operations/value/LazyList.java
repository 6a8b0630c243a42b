package dev.sluice.operations.value;

import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A list whose items are worked out each time that it is read, so that it holds none. */
public final class LazyList implements Sequence {
    private static final long UNKNOWN = -1;

    private final Supplier<Pass> passes;
    private final int depth;
    private volatile long size;

    private LazyList(Supplier<Pass> passes, int depth, long size) {
        this.passes = passes;
        this.depth = depth;
        this.size = size;
    }

    /** The items that {@code item} gives for the indexes from 0. */
    public static LazyList computed(long size, LongFunction<Value> item) {
        Supplier<Pass> passes = () -> new Pass() {
            private long index;

            @Override
            public @Nullable Value next() {
                return index < size ? item.apply(index++) : null;
            }
        };
        return new LazyList(passes, 0, size);
    }

    /** What {@code change} makes of each pass over {@code source}. It need not close the pass that it is given. */
    public static LazyList view(Sequence source, UnaryOperator<Pass> change) {
        Supplier<Pass> passes = () -> {
            Pass original = source.open();
            return new Changed(original, change.apply(original));
        };
        return new LazyList(passes, source instanceof LazyList lazy ? lazy.depth + 1 : 1, UNKNOWN);
    }

    /** How many views an item passes through. */
    public int depth() {
        return depth;
    }

    @Override
    public Pass open() {
        return passes.get();
    }

    @Override
    public long size() {
        if (size == UNKNOWN) {
            long count = 0;
            try (Pass pass = open()) {
                while (pass.next() != null) {
                    count++;
                }
            }
            size = count;
        }
        return size;
    }

    private record Changed(Pass original, Pass changed) implements Pass {
        @Override
        public @Nullable Value next() {
            return changed.next();
        }

        @Override
        public void close() {
            original.close();
        }
    }
}
