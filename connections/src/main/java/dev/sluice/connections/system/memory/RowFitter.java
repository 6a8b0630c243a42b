package dev.sluice.connections.system.memory;

import static java.util.Objects.requireNonNull;

import dev.sluice.connections.data.BadValueException;
import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Converter;
import dev.sluice.connections.data.Converters;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.data.Values;
import dev.sluice.connections.failure.BadRecordException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes rows of one schema from batches that have some of its columns, under any names and types. */
final class RowFitter {

    private static final Converter AS_IT_IS = value -> value;

    private final Schema schema;

    /** For each column of a batch, its index in the schema. */
    private final int[] places;

    private List<Column> sourceColumns = List.of();
    private List<Converter> converters = List.of();

    RowFitter(Schema schema, int[] places) {
        this.schema = schema;
        this.places = places;
    }

    static RowFitter ofAllColumns(Schema schema) {
        return new RowFitter(schema, IntStream.range(0, schema.size()).toArray());
    }

    /** All the rows, or a {@link BadRecordException} and none of them. */
    List<@Nullable Object[]> convert(RowBatch batch) {
        chooseConverters(batch.schema().columns());
        List<@Nullable Object[]> rows = new ArrayList<>(batch.size());
        for (int row = 0; row < batch.size(); row++) {
            @Nullable Object[] values = new Object[schema.size()];
            for (int column = 0; column < places.length; column++) {
                Object value = batch.get(row, column);
                try {
                    values[places[column]] =
                            value == null ? null : converters.get(column).convert(value);
                } catch (BadValueException bad) {
                    throw batch.refuse(row, column, requireNonNull(bad.getMessage()));
                }
            }
            rows.add(values);
        }
        return rows;
    }

    private void chooseConverters(List<Column> columns) {
        if (columns.size() != places.length) {
            throw new IllegalArgumentException("Expected " + places.length + " columns, not " + columns.size());
        }
        if (!columns.equals(sourceColumns)) {
            converters = IntStream.range(0, places.length)
                    .mapToObj(column -> converter(
                            columns.get(column), schema.column(places[column]).type()))
                    .toList();
            sourceColumns = columns;
        }
    }

    private static Converter converter(Column source, ColumnType target) {
        if (source.type().equals(target)) {
            return AS_IT_IS;
        }
        return target.kind() == ColumnType.Kind.UNTYPED ? Values::text : Converters.between(source, target);
    }
}
