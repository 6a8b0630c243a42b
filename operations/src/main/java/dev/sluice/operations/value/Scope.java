package dev.sluice.operations.value;

import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gives values for names. A scope is asked when a name is used, so nothing is copied to make one. */
@FunctionalInterface
public interface Scope {
    Scope EMPTY = name -> null;

    /** The value of a name, which is the first part of a path. Java's null means that the name is not defined. */
    @Nullable
    Value get(String name);

    /** The names that it gives, as far as it can list them. They serve for advice on a misspelt one. */
    default Set<String> names() {
        return Set.of();
    }

    /** A scope of one name. */
    static Scope of(String name, Value value) {
        return MapValue.of(Map.of(name, value));
    }

    /** A scope that asks this one, and then {@code outer}. */
    default Scope over(Scope outer) {
        Scope inner = this;
        return new Scope() {
            @Override
            public @Nullable Value get(String name) {
                Value value = inner.get(name);
                return value != null ? value : outer.get(name);
            }

            @Override
            public Set<String> names() {
                Set<String> names = new LinkedHashSet<>(outer.names());
                names.addAll(inner.names());
                return names;
            }
        };
    }
}
