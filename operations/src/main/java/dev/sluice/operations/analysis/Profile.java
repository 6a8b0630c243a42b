package dev.sluice.operations.analysis;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.spi.CulpritException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/**
 * What the whole of some resources shows of their columns, when they are joined by column name.
 *
 * @param fields in the order of their first appearance
 */
public record Profile(List<Field> fields, long rows) {

    /**
     * A column with a type that holds all of its values.
     *
     * @param filled whether it has any value
     * @param digits those that its numbers, or its times, need
     */
    public record Field(Column column, boolean filled, Digits digits) {}

    /** Reads each resource once. Those that cannot be read are all named in one {@link CulpritException}. */
    public static Profile of(List<Resource> parts) {
        return of(parts, name -> true);
    }

    /** As {@link #of(List)}. A column that is not wanted is not looked at, and comes out as empty text. */
    public static Profile of(List<Resource> parts, Predicate<String> wanted) {
        if (parts.size() == 1 && parts.get(0).content() instanceof Snapshot snapshot) {
            return snapshot.profile();
        }
        return new Profiler(List.of(), wanted).read(parts);
    }

    /** The profile of some of the parts, with each of these columns still in its place. */
    public Profile ofOnly(List<Resource> parts) {
        return new Profiler(names(), name -> true).read(parts);
    }

    public List<String> names() {
        return schema().names();
    }

    public Schema schema() {
        return Schema.of(fields.stream().map(Field::column).toList());
    }

    /** For each column of one of the parts, the index of its field. */
    public int[] placesOf(Schema part) {
        int[] places = JoinedNames.placesAmong(names(), part.names());
        if (Arrays.stream(places).anyMatch(place -> place < 0)) {
            throw new DataException("The columns of a table changed while it was being read. They are now "
                    + String.join(", ", part.names()) + ".");
        }
        return places;
    }
}
