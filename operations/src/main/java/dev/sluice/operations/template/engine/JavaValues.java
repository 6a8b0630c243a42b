package dev.sluice.operations.template.engine;

import dev.sluice.operations.value.MapValue;
import dev.sluice.operations.value.Scope;
import dev.sluice.operations.value.Sequence;
import dev.sluice.operations.value.Value;
import java.util.AbstractList;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Shows values as Java's own maps, lists and scalars, for one rendering. A table is read as it is looped over, and
 * closing this ends the readings that a template left half done.
 */
public final class JavaValues implements AutoCloseable {
    private final List<Sequence.Pass> open = new ArrayList<>();

    public Map<String, @Nullable Object> map(Scope names) {
        return new Names(names);
    }

    @Override
    public void close() {
        open.forEach(Sequence.Pass::close);
    }

    private @Nullable Object of(@Nullable Value value) {
        if (value instanceof MapValue map) {
            return new Names(map);
        } else if (value instanceof Sequence sequence) {
            return new Items(sequence);
        }
        return value == null ? null : value.toCell();
    }

    /** A record or a scope. */
    public final class Names extends AbstractMap<String, @Nullable Object> {
        private final Scope names;

        private Names(Scope names) {
            this.names = names;
        }

        @Override
        public @Nullable Object get(Object name) {
            return of(names.get(String.valueOf(name)));
        }

        @Override
        public boolean containsKey(Object name) {
            return names.get(String.valueOf(name)) != null;
        }

        @Override
        public int size() {
            return names.names().size();
        }

        @Override
        public Set<Map.Entry<String, @Nullable Object>> entrySet() {
            Map<String, @Nullable Object> copy = new LinkedHashMap<>();
            names.names().forEach(name -> copy.put(name, get(name)));
            return copy.entrySet();
        }
    }

    private final class Items extends AbstractList<@Nullable Object> {
        private final Sequence sequence;

        Items(Sequence sequence) {
            this.sequence = sequence;
        }

        @Override
        public @Nullable Object get(int index) {
            return of(sequence.get(index));
        }

        @Override
        public int size() {
            return (int) Math.min(sequence.size(), Integer.MAX_VALUE);
        }

        @Override
        public Iterator<@Nullable Object> iterator() {
            return new Reading(sequence.open());
        }
    }

    private final class Reading implements Iterator<@Nullable Object> {
        private final Sequence.Pass pass;
        private @Nullable Value ahead;

        Reading(Sequence.Pass pass) {
            this.pass = pass;
            open.add(pass);
            advance();
        }

        @Override
        public boolean hasNext() {
            return ahead != null;
        }

        @Override
        public @Nullable Object next() {
            if (ahead == null) {
                throw new NoSuchElementException();
            }
            Object item = of(ahead);
            advance();
            return item;
        }

        private void advance() {
            ahead = pass.next();
            if (ahead == null) {
                open.remove(pass);
                pass.close();
            }
        }
    }
}
