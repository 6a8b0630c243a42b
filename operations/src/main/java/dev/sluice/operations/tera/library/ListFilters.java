package dev.sluice.operations.tera.library;

import dev.sluice.operations.value.LazyList;
import dev.sluice.operations.value.ListValue;
import dev.sluice.operations.value.Sequence;
import dev.sluice.operations.value.Value;
import dev.sluice.operations.value.ValueWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The filters that take a list's items by their position. */
final class ListFilters {
    private static final Value NO_ITEM = Value.of("");
    private static final int MAX_VIEW_DEPTH = 32;

    private ListFilters() {}

    static void addTo(Map<String, Filter> filters) {
        filters.put("first", (value, call) -> item(call.asSequence(value), 0));
        filters.put("last", (value, call) -> last(call.asSequence(value)));
        filters.put("nth", (value, call) -> item(call.asSequence(value), call.count("n")));
        filters.put("join", ListFilters::join);
        filters.put("slice", ListFilters::slice);
        filters.put("concat", ListFilters::concat);
    }

    /** Changes a list in memory at once, and anything else as it is read. */
    static Value streamed(Sequence source, UnaryOperator<Sequence.Pass> change) {
        LazyList view = LazyList.view(source, change);
        if (source instanceof ListValue) {
            List<Value> items = new ArrayList<>();
            view.forEach(items::add);
            return new ListValue(items);
        }
        return view.depth() > MAX_VIEW_DEPTH ? new ListValue(Bounds.load(view)) : view;
    }

    private static Value item(Sequence items, long index) {
        return Objects.requireNonNullElse(items.get(index), NO_ITEM);
    }

    private static Value last(Sequence items) {
        return item(items, items.size() - 1);
    }

    private static Value join(Value value, Call call) {
        Sequence items = call.asSequence(value);
        String separator = call.find("sep").isPresent() ? call.separator("sep") : "";
        return Bounds.text(out -> ValueWriter.join(items, separator, out));
    }

    private static Value slice(Value value, Call call) {
        Sequence items = call.asSequence(value);
        long start = position(call.number("start", 0), items);
        long end = position(call.number("end", Double.POSITIVE_INFINITY), items);
        return streamed(items, pass -> new Slice(pass, start, end));
    }

    /** A negative index counts from the end. */
    private static long position(double index, Sequence items) {
        return (long) (index >= 0 ? index : Math.max(0, (double) items.size() + index));
    }

    private static Value concat(Value value, Call call) {
        List<Value> items = Bounds.load(call.asSequence(value));
        Value more = call.value("with");
        items.addAll(more instanceof Sequence sequence ? Bounds.load(sequence) : List.of(Bounds.nestable(more)));
        Bounds.checkItems(items.size());
        return new ListValue(items);
    }

    /** Reads no further than its end. */
    private static final class Slice implements Sequence.Pass {
        private final Sequence.Pass source;
        private final long start;
        private final long end;
        private long index;

        Slice(Sequence.Pass source, long start, long end) {
            this.source = source;
            this.start = start;
            this.end = end;
        }

        @Override
        public @Nullable Value next() {
            while (index < end) {
                Value item = source.next();
                if (item == null || index++ >= start) {
                    return item;
                }
            }
            return null;
        }
    }
}
