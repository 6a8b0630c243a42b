package dev.sluice.connections.store;

import java.util.List;

/**
 * Makes names that a database takes without quotes.
 *
 * @param maxBytes the longest name, in UTF-8
 */
public record Naming(Folding folding, int maxBytes) {

    /** The case that a database gives to a name without quotes. */
    public enum Folding {
        LOWER,
        UPPER,
        NONE
    }

    /** {@code Order ID} is {@code order_id}. Letters of any script stay; a name that is too long ends in a hash. */
    public String sanitise(String name) {
        throw new UnsupportedOperationException();
    }

    /** Each name sanitised, with those that would collide told apart by {@code _2}, {@code _3}. */
    public List<String> sanitiseAll(List<String> names) {
        throw new UnsupportedOperationException();
    }
}
