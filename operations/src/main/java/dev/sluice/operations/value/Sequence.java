package dev.sluice.operations.value;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Values in order: a list in memory, a table, or a view of either. It can be read any number of times. */
public sealed interface Sequence extends Value permits ListValue, TableValue, GoneTable, LazyList {

    /** Starts at the first item. The caller closes the pass. */
    Pass open();

    /** The number of items. A {@link LazyList} may have to read them for this. */
    long size();

    /** The item at this index from 0, or null if there is none. */
    default @Nullable Value get(long index) {
        if (index < 0) {
            return null;
        }
        try (Pass pass = open()) {
            Value item = pass.next();
            for (long passed = 0; item != null && passed < index; passed++) {
                item = pass.next();
            }
            return item;
        }
    }

    default void forEach(Consumer<Value> action) {
        try (Pass pass = open()) {
            for (Value item = pass.next(); item != null; item = pass.next()) {
                action.accept(item);
            }
        }
    }

    @Override
    default boolean isTruthy() {
        return get(0) != null;
    }

    @Override
    default String description() {
        return "a list";
    }

    @Override
    default String text() {
        return ValueWriter.gather(out -> ValueWriter.text(this, out));
    }

    @Override
    default String toJson() {
        return ValueWriter.gather(out -> ValueWriter.json(this, out));
    }

    @Override
    default String toCell() {
        return toJson();
    }

    /** One reading of a sequence. */
    @FunctionalInterface
    interface Pass extends AutoCloseable {

        /** The next item, or null at the end and ever after. */
        @Nullable
        Value next();

        @Override
        default void close() {}
    }
}
