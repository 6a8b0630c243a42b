package dev.sluice.operations.analysis;

import dev.sluice.connections.data.ColumnMatch;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Finds the columns of one resource among those of others, in any case and with any separators. */
public final class JoinedNames {
    private static final int NOWHERE = -1;

    private JoinedNames() {}

    /** For each of its own names, the index among those known, or -1. No two get the same. */
    public static int[] placesAmong(List<String> known, List<String> own) {
        if (known.equals(own)) {
            return IntStream.range(0, own.size()).toArray();
        }
        ColumnMatch match = ColumnMatch.of(known);
        Set<String> exact = Set.copyOf(own);
        BitSet taken = new BitSet();
        int[] places = new int[own.size()];
        for (int index = 0; index < places.length; index++) {
            String name = own.get(index);
            int place = match.indexOf(name).orElse(known.indexOf(name));
            boolean free = place != NOWHERE
                    && !taken.get(place)
                    && (known.get(place).equals(name) || !exact.contains(known.get(place)));
            places[index] = free ? place : NOWHERE;
            if (free) {
                taken.set(place);
            }
        }
        return places;
    }
}
