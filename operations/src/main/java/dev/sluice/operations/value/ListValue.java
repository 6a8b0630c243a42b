package dev.sluice.operations.value;

import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A list in memory. */
public record ListValue(List<Value> items) implements Sequence {

    public ListValue {
        items = List.copyOf(items);
    }

    public static ListValue ofTexts(Collection<String> texts) {
        return new ListValue(texts.stream().map(Value::of).toList());
    }

    @Override
    public Pass open() {
        Iterator<Value> rest = items.iterator();
        return () -> rest.hasNext() ? rest.next() : null;
    }

    @Override
    public long size() {
        return items.size();
    }

    @Override
    public @Nullable Value get(long index) {
        return index >= 0 && index < items.size() ? items.get((int) index) : null;
    }
}
