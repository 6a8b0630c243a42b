package dev.sluice.connections.data;

import dev.sluice.connections.failure.BadRecordException;
import dev.sluice.connections.failure.Place;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Some consecutive rows of one resource, each knowing where it came from. A value is null or of its column's {@link
 * ColumnType.Kind}. A batch does not change; its projections and slices share its rows.
 */
public final class RowBatch {
    private static final int BYTES_OF_ANY_VALUE = 48;

    private final Schema schema;
    private final String resource;
    private final Place.Unit unit;
    private final List<@Nullable Object[]> rows;
    private final long[] numbers;
    private final int[] fields;

    private RowBatch(
            Schema schema,
            String resource,
            Place.Unit unit,
            List<@Nullable Object[]> rows,
            long[] numbers,
            int[] fields) {
        this.schema = schema;
        this.resource = resource;
        this.unit = unit;
        this.rows = rows;
        this.numbers = numbers;
        this.fields = fields;
    }

    /** Starts a batch whose rows messages will place in {@code resource}, by {@code unit}. */
    public static Builder builder(Schema schema, String resource, Place.Unit unit) {
        return new Builder(schema, resource, unit);
    }

    public Schema schema() {
        return schema;
    }

    public int size() {
        return rows.size();
    }

    public @Nullable Object get(int row, int column) {
        return rows.get(row)[fields[column]];
    }

    /** A copy of one row's values. */
    public @Nullable Object[] row(int row) {
        @Nullable Object[] values = new Object[fields.length];
        Arrays.setAll(values, column -> get(row, column));
        return values;
    }

    public Place place(int row) {
        return new Place(resource, unit, numbers[row]);
    }

    /** About how much of the heap these rows take. It looks at every value. */
    public long estimatedBytes() {
        long bytes = 0;
        for (@Nullable Object[] values : rows) {
            bytes += (long) BYTES_OF_ANY_VALUE * (values.length + 1);
            for (Object value : values) {
                if (value instanceof String text) {
                    bytes += text.length();
                } else if (value instanceof byte[] binary) {
                    bytes += binary.length;
                }
            }
        }
        return bytes;
    }

    /** The error for a value that cannot be used, naming its resource, line and column. */
    public BadRecordException refuse(int row, int column, String reason) {
        return BadRecordException.inColumn(place(row), schema.column(column).name(), reason);
    }

    /** The same rows, with the columns at these indexes in this order. */
    public RowBatch project(int[] indexes) {
        int[] chosen = Arrays.stream(indexes).map(index -> fields[index]).toArray();
        return new RowBatch(schema.project(indexes), resource, unit, rows, numbers, chosen);
    }

    /** The rows from {@code from} up to, and without, {@code to}. */
    public RowBatch slice(int from, int to) {
        return new RowBatch(
                schema, resource, unit, rows.subList(from, to), Arrays.copyOfRange(numbers, from, to), fields);
    }

    /** An empty batch of the same resource, for rows made from these. */
    public Builder derive(Schema newSchema) {
        return new Builder(newSchema, resource, unit);
    }

    /** Gathers rows. It is not used again after {@link #build}. */
    public static final class Builder {
        private final Schema schema;
        private final String resource;
        private final Place.Unit unit;
        private final List<@Nullable Object[]> rows = new ArrayList<>();
        private long[] numbers = new long[16];

        private Builder(Schema schema, String resource, Place.Unit unit) {
            this.schema = schema;
            this.resource = resource;
            this.unit = unit;
        }

        /** Adds the row at this line or row number. The array is the batch's from now on. */
        public Builder add(long number, @Nullable Object[] values) {
            if (rows.size() == numbers.length) {
                numbers = Arrays.copyOf(numbers, numbers.length * 2);
            }
            numbers[rows.size()] = number;
            rows.add(values);
            return this;
        }

        public int size() {
            return rows.size();
        }

        public RowBatch build() {
            int[] fields = new int[schema.size()];
            Arrays.setAll(fields, column -> column);
            return new RowBatch(schema, resource, unit, rows, numbers, fields);
        }
    }
}
