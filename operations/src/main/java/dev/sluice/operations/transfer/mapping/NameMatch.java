package dev.sluice.operations.transfer.mapping;

import dev.sluice.connections.data.ColumnMatch;
import dev.sluice.connections.data.Schema;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Pairs names with the columns of a schema, one to one, so that a file always fits the table made from it. */
public final class NameMatch {
    private final ColumnMatch columns;
    private final Set<String> exact;
    private final UnaryOperator<List<String>> sanitise;

    /** {@code sanitise} gives the names that a new table of the schema's database would get. */
    public NameMatch(Schema schema, UnaryOperator<List<String>> sanitise) {
        this.columns = ColumnMatch.of(schema.names());
        this.exact = Set.copyOf(schema.names());
        this.sanitise = sanitise;
    }

    /** For each name, the index of its column, or a negative number. */
    public int[] find(List<String> names) {
        int[] asWritten = pair(names);
        if (found(asWritten) == names.size()) {
            return asWritten;
        }
        // Names that collide are told apart together, so the spelling that fits more of them goes first.
        int[] sanitised = pair(sanitise.apply(names));
        return found(sanitised) > found(asWritten) ? completed(sanitised, asWritten) : completed(asWritten, sanitised);
    }

    /** Where two names want one column, the one that is spelt like it gets it, and else the first. */
    private int[] pair(List<String> names) {
        int[] wanted = names.stream()
                .mapToInt(name -> columns.indexOf(name).orElse(Fit.NONE))
                .toArray();
        int[] places = new int[wanted.length];
        Arrays.fill(places, Fit.NONE);
        int[] spelt = IntStream.range(0, wanted.length)
                .map(i -> exact.contains(names.get(i)) ? wanted[i] : Fit.NONE)
                .toArray();
        return completed(completed(places, spelt), wanted);
    }

    /** Gives each name that has no place the one that it wishes for, if that is free. */
    private static int[] completed(int[] places, int[] wishes) {
        BitSet taken = new BitSet();
        Arrays.stream(places).filter(place -> place != Fit.NONE).forEach(taken::set);
        int[] result = places.clone();
        for (int i = 0; i < result.length; i++) {
            if (result[i] == Fit.NONE && wishes[i] != Fit.NONE && !taken.get(wishes[i])) {
                result[i] = wishes[i];
                taken.set(wishes[i]);
            }
        }
        return result;
    }

    private static long found(int[] places) {
        return Arrays.stream(places).filter(place -> place != Fit.NONE).count();
    }
}
