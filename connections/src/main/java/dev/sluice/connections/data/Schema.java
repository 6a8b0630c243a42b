package dev.sluice.connections.data;

import dev.sluice.connections.failure.DataException;
import java.util.ArrayList;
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

    /**
     * The index of the column that {@link ColumnMatch} finds by this name.
     *
     * @throws DataException when there is no such column, or several
     */
    public int indexOf(String name) {
        return ColumnMatch.of(names())
                .indexOf(name)
                .orElseThrow(() -> new DataException("\"" + name + "\" names no single column. The columns are: "
                        + String.join(", ", names()) + "."));
    }

    /** The same, with another type for one column. */
    public Schema withType(int index, ColumnType type) {
        List<Column> changed = new ArrayList<>(columns);
        changed.set(index, column(index).typed(type));
        return withColumns(changed);
    }

    public Schema withColumns(List<Column> newColumns) {
        return new Schema(newColumns, primaryKey, named);
    }

    /** The columns at these indexes, in this order, with no key. */
    public Schema project(int[] indexes) {
        return new Schema(Arrays.stream(indexes).mapToObj(columns::get).toList(), List.of(), named);
    }
}
