package dev.sluice.operations.transfer.mapping;

import dev.sluice.connections.data.Schema;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Fits sources to one target. Each header is worked out once, however many files have it. */
public final class Fitter {
    private final ColumnMapping mapping;
    private final Schema target;
    private final String targetName;
    private final UnaryOperator<List<String>> sanitise;
    private final Map<Header, Fit> known = new HashMap<>();

    /** All of a schema that decides where its columns go. Whole schemas differ from file to file. */
    private record Header(List<String> names, boolean named) {}

    /** For a file, whose columns have the names that they were given. */
    public Fitter(ColumnMapping mapping, Schema target, String targetName) {
        this(mapping, target, targetName, UnaryOperator.identity());
    }

    /** For a table, whose columns may have been named by {@code sanitise}. */
    public Fitter(ColumnMapping mapping, Schema target, String targetName, UnaryOperator<List<String>> sanitise) {
        this.mapping = mapping;
        this.target = target;
        this.targetName = targetName;
        this.sanitise = sanitise;
    }

    public Schema target() {
        return target;
    }

    /** Throws a {@link MismatchException} when the source does not fit. */
    public Fit fit(Schema source, String sourceName) {
        return known.computeIfAbsent(new Header(source.names(), source.named()), header -> workOut(source, sourceName));
    }

    private Fit workOut(Schema source, String sourceName) {
        return switch (mapping.methodFor(source, target)) {
            case NAME -> byName(source, sourceName);
            case POSITION -> byPosition(source, sourceName);
            case MAP_BY_NAME, MAP_BY_POSITION -> asListed(source, sourceName);
        };
    }

    private Fit byName(Schema source, String sourceName) {
        int[] places = new NameMatch(target, sanitise).find(source.names());
        List<String> homeless = IntStream.range(0, places.length)
                .filter(column -> places[column] == Fit.NONE)
                .mapToObj(column -> source.column(column).name())
                .toList();
        boolean noneFits = homeless.size() == source.size();
        if (noneFits || (mapping.strict() && !homeless.isEmpty())) {
            throw new MismatchException(sourceName + " has the column" + (homeless.size() == 1 ? " " : "s ")
                    + MismatchException.quoted(homeless) + ", with no place in " + targetName + ", whose columns are "
                    + MismatchException.quoted(target.names()) + ". "
                    + (noneFits
                            ? "Correct the header, or choose another transfer-mapping-method."
                            : "Add what is missing there, or leave it out with transfer-mapping-strict: false."));
        }
        return paired(IntStream.range(0, places.length).toArray(), places);
    }

    private Fit byPosition(Schema source, String sourceName) {
        if (mapping.strict() && source.size() != target.size()) {
            throw new MismatchException("By position, the columns of " + sourceName + " (" + source.size()
                    + ") do not fit those of " + targetName + " (" + target.size()
                    + "). To fill only those that both have, set transfer-mapping-strict: false.");
        }
        int[] shared =
                IntStream.range(0, Math.min(source.size(), target.size())).toArray();
        return paired(shared, shared);
    }

    private Fit asListed(Schema source, String sourceName) {
        Map<String, String> pairs = mapping.pairs();
        return paired(
                mapping.find(List.copyOf(pairs.keySet()), source, sourceName, UnaryOperator.identity()),
                mapping.find(List.copyOf(pairs.values()), target, targetName, sanitise));
    }

    private Fit paired(int[] from, int[] to) {
        int[] sources = new int[target.size()];
        Arrays.fill(sources, Fit.NONE);
        for (int pair = 0; pair < to.length; pair++) {
            if (to[pair] != Fit.NONE) {
                sources[to[pair]] = from[pair];
            }
        }
        return new Fit(target, sources);
    }
}
