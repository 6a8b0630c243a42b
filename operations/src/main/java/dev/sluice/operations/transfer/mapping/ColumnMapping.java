package dev.sluice.operations.transfer.mapping;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.Schema;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The user's rule for matching columns.
 *
 * @param method empty for by name, or by position where either side has no names
 * @param pairs source to target, for a {@linkplain MappingMethod#isListed listed} method
 * @param strict whether a source column with no place is an error
 */
public record ColumnMapping(Optional<MappingMethod> method, Map<String, String> pairs, boolean strict) {
    public static final ColumnMapping DEFAULT = new ColumnMapping(Optional.empty(), Map.of(), true);

    /** Whether a target made from a source has all of its columns, as they are. */
    public boolean keepsStructure() {
        return pairs.isEmpty();
    }

    /** The columns, with no key, of a target that is made from this source. */
    public Schema columnsFor(Schema source, String sourceName) {
        if (keepsStructure()) {
            return new Schema(source.columns(), List.of(), source.named());
        }
        List<Map.Entry<String, String>> listed = new ArrayList<>(pairs.entrySet());
        if (listsPositions()) {
            listed.sort(Comparator.comparingInt(pair -> Integer.parseInt(pair.getValue())));
        }
        List<String> from = listed.stream().map(Map.Entry::getKey).toList();
        int[] found = find(from, source, sourceName, UnaryOperator.identity());
        List<Column> columns = new ArrayList<>();
        for (int i = 0; i < found.length; i++) {
            Column column = source.column(found[i]);
            columns.add(listsPositions() ? column : column.named(listed.get(i).getValue()));
        }
        return new Schema(columns, List.of(), source.named() || !listsPositions());
    }

    /** The same rule, by which a column with no place is an error. */
    public ColumnMapping strictly() {
        return new ColumnMapping(method, pairs, true);
    }

    /**
     * The source's columns that the target would have to get, under the names that they would have there. None for a
     * source of which no name fits: that is another kind of file, rather than one that has drifted.
     *
     * @param sanitise gives the names that the target's columns may have been given
     * @param naming gives the names for new columns
     */
    public List<Column> lacking(
            Schema source, Schema target, UnaryOperator<List<String>> sanitise, UnaryOperator<List<String>> naming) {
        MappingMethod chosen = methodFor(source, target);
        if (chosen == MappingMethod.MAP_BY_POSITION) {
            return List.of();
        }
        Schema wanted = columnsFor(source, "The source");
        int[] places = new NameMatch(target, sanitise).find(wanted.names());
        IntPredicate homeless = chosen == MappingMethod.POSITION ? i -> i >= target.size() : i -> places[i] == Fit.NONE;
        List<String> names = naming.apply(wanted.names());
        List<Column> lacking = IntStream.range(0, places.length)
                .filter(homeless)
                .mapToObj(i -> wanted.column(i).named(names.get(i)))
                .toList();
        boolean clashes = lacking.stream().map(Column::name).anyMatch(target.names()::contains);
        return clashes || lacking.size() == wanted.size() ? List.of() : lacking;
    }

    MappingMethod methodFor(Schema source, Schema target) {
        return method.orElse(source.named() && target.named() ? MappingMethod.NAME : MappingMethod.POSITION);
    }

    /** The indexes of the columns that one side of the pairs lists. All of them must be there. */
    int[] find(List<String> listed, Schema schema, String resource, UnaryOperator<List<String>> sanitise) {
        int[] found = listsPositions()
                ? listed.stream()
                        .mapToInt(position -> Integer.parseInt(position) - 1)
                        .toArray()
                : new NameMatch(schema, sanitise).find(listed);
        for (int i = 0; i < found.length; i++) {
            if (found[i] < 0 || found[i] >= schema.size()) {
                throw new MismatchException(
                        "transfer-mapping-columns names the column \"" + listed.get(i) + "\", which " + resource
                                + " does not have. Its columns are " + MismatchException.quoted(schema.names()) + ".");
            }
        }
        return found;
    }

    private boolean listsPositions() {
        return method.equals(Optional.of(MappingMethod.MAP_BY_POSITION));
    }
}
