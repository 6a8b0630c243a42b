package dev.sluice.connections.store.progress;

import java.util.Comparator;

/**
 * Records that are numbered in their order, as one reader takes them. All nodes that share the reading give it the same
 * names.
 *
 * @param reader who reads what, for people to know it by; at most 200 characters
 * @param id never that of another sequence of this reader, nor of one that was made anew; at most 64 characters
 */
public record Sequence(String reader, String id) implements Comparable<Sequence> {

    @Override
    public int compareTo(Sequence other) {
        return Comparator.comparing(Sequence::reader)
                .thenComparing(Sequence::id)
                .compare(this, other);
    }
}
