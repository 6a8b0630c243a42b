package dev.sluice.operations.analysis;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.format.csv.plain.PlainCsv;
import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.spi.CulpritException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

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

    static Profile of(PlainCsv file) {
        List<Field> fields = file.columns().stream()
                .map(each -> new Field(
                        each.column(), each.filled(), new Digits(each.wholeDigits(), each.fractionDigits(), false)))
                .toList();
        return new Profile(fields, file.rows());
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

    /** Gives the batches of one of the parts all of these columns, in this order. Those that it lacks are null. */
    public UnaryOperator<RowBatch> widening(Schema part) {
        int[] places = placesOf(part);
        if (Arrays.equals(places, IntStream.range(0, fields.size()).toArray())) {
            return UnaryOperator.identity();
        }
        List<Column> columns = new ArrayList<>(schema().columns());
        IntStream.range(0, places.length).forEach(index -> columns.set(places[index], part.column(index)));
        Schema wide = Schema.of(columns);
        return batch -> {
            RowBatch.Builder widened = batch.derive(wide);
            for (int row = 0; row < batch.size(); row++) {
                @Nullable Object[] values = new Object[wide.size()];
                for (int index = 0; index < places.length; index++) {
                    values[places[index]] = batch.get(row, index);
                }
                widened.add(batch.place(row).number(), values);
            }
            return widened.build();
        };
    }
}
