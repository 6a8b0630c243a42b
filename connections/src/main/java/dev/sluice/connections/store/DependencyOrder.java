package dev.sluice.connections.store;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Orders things of which some must come before others. */
public final class DependencyOrder {
    private DependencyOrder() {}

    /**
     * The items, each after those that must precede it, and otherwise as they were. A cycle is cut where it closes.
     *
     * @param before what must precede an item; anything that is not among the items is passed over
     */
    public static <T> List<T> of(Collection<T> items, Function<T, ? extends Collection<T>> before) {
        Set<T> unseen = new HashSet<>(items);
        List<T> ordered = new ArrayList<>();
        items.forEach(item -> visit(item, before, unseen, ordered));
        return ordered;
    }

    private static <T> void visit(T item, Function<T, ? extends Collection<T>> before, Set<T> unseen, List<T> ordered) {
        if (unseen.remove(item)) {
            before.apply(item).forEach(earlier -> visit(earlier, before, unseen, ordered));
            ordered.add(item);
        }
    }
}
