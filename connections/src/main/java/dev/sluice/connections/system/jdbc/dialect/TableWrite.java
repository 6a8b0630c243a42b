package dev.sluice.connections.system.jdbc.dialect;

import dev.sluice.connections.data.Schema;
import dev.sluice.connections.store.database.RowChange;
import dev.sluice.connections.system.jdbc.catalog.Relation;
import java.util.List;
import java.util.Set;

/**
 * A change, with what the catalog says of its table.
 *
 * @param schema all of the table's columns
 * @param keys its primary and unique keys; not looked up for an insert
 */
public record TableWrite(RowChange change, Relation table, Schema schema, List<List<String>> keys) {
    public boolean hasUniqueKey() {
        Set<String> wanted = Set.copyOf(change.key());
        return keys.stream().map(Set::copyOf).anyMatch(wanted::equals);
    }

    /**
     * Whether the rows give every column that must have a value. If not, an upsert that starts as an insert may be
     * refused even for a row that is there.
     */
    public boolean fillsRequiredColumns() {
        List<String> given = change.names();
        return schema.columns().stream().allMatch(column -> column.nullable() || given.contains(column.name()));
    }

    /** What stands for a column's value in a {@link RowStatement}. */
    public String valueOf(String column) {
        return RowStatement.value(change.names().indexOf(column));
    }
}
