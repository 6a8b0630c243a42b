package dev.sluice.operations.diff;

import dev.sluice.connections.data.BadValueException;
import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Converter;
import dev.sluice.connections.data.Converters;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.data.Values;
import dev.sluice.connections.failure.Place;
import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.value.TableValue;
import java.math.BigDecimal;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One of the two resources, read as the columns that they share. */
final class Side {
    private final TableValue table;
    private final int[] indexes;
    private final List<ColumnType> types;

    /**
     * One record.
     *
     * @param shown its values as the resource has them
     * @param compared its values in a form that is the same on both sides when they are equal
     */
    record Row(Place place, List<@Nullable String> shown, List<@Nullable String> compared) {
        List<@Nullable String> key(List<Integer> columns) {
            return columns.stream().map(compared::get).toList();
        }
    }

    Side(TableValue table, List<Integer> indexes, List<ColumnType> types) {
        this.table = table;
        this.indexes = indexes.stream().mapToInt(Integer::intValue).toArray();
        this.types = types;
    }

    Resource resource() {
        return table.resource();
    }

    String name() {
        return resource().name();
    }

    long size() {
        return table.size();
    }

    List<String> primaryKey() {
        return table.schema().primaryKey();
    }

    /** Makes rows of the batches of the resource, or of a part of it, which have this header. */
    BiFunction<RowBatch, Integer, Row> rowsOf(Schema header) {
        List<Converter> converters = IntStream.range(0, indexes.length)
                .mapToObj(column -> converter(header.column(indexes[column]), types.get(column)))
                .toList();
        return (batch, row) -> {
            @Nullable String[] shown = new String[indexes.length];
            @Nullable String[] compared = new String[indexes.length];
            for (int column = 0; column < indexes.length; column++) {
                Object cell = batch.get(row, indexes[column]);
                shown[column] = cell == null ? null : Values.text(cell);
                compared[column] = cell == null ? null : comparable(cell, converters.get(column));
            }
            return new Row(batch.place(row), Arrays.asList(shown), Arrays.asList(compared));
        };
    }

    private static Converter converter(Column column, ColumnType type) {
        return type.equals(ColumnType.TEXT) ? cell -> cell : Converters.between(column, type);
    }

    /** A value that does not convert can still equal one that is spelt the same. */
    private static @Nullable String comparable(Object cell, Converter converter) {
        try {
            Object value = converter.convert(cell);
            if (value instanceof BigDecimal number) {
                return number.stripTrailingZeros().toString();
            } else if (value instanceof OffsetDateTime moment) {
                return moment.toInstant().toString();
            }
            return value == null ? null : Values.text(value);
        } catch (BadValueException other) {
            return Values.text(cell);
        }
    }
}
