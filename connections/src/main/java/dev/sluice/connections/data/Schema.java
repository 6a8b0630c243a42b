package dev.sluice.connections.data;

import java.util.Arrays;
import java.util.List;

/**
 * The structure of a resource's rows.
 *
 * @param columns none for a file that is empty
 * @param primaryKey names of columns; empty when there is no key
 * @param named false when the resource has no column names, and these were made up
 */
public record Schema(List<Column> columns, List<String> primaryKey, boolean named) {

    public Schema {
        columns = List.copyOf(columns);
        primaryKey = List.copyOf(primaryKey);
    }

    public static Schema of(List<Column> columns) {
        return new Schema(columns, List.of(), true);
    }

    public static Schema of(Column... columns) {
        return of(List.of(columns));
    }

    public int size() {
        return columns.size();
    }

    public Column column(int index) {
        return columns.get(index);
    }

    public List<String> names() {
        return columns.stream().map(Column::name).toList();
    }

    public Schema withColumns(List<Column> newColumns) {
        return new Schema(newColumns, primaryKey, named);
    }

    /** The columns at these indexes, in this order, with no key. */
    public Schema project(int[] indexes) {
        return new Schema(Arrays.stream(indexes).mapToObj(columns::get).toList(), List.of(), named);
    }
}
