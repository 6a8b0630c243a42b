package dev.sluice.operations.transfer.table;

import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.store.database.RowChange;
import java.util.List;

/**
 * What the rows under one header do to a table.
 *
 * @param sourceColumns for each column of the change, its index in the source
 */
record Route(RowChange change, List<Integer> sourceColumns) {
    RowBatch project(RowBatch rows) {
        return rows.project(sourceColumns.stream().mapToInt(Integer::intValue).toArray());
    }

    List<String> sourceNames(Schema source) {
        return sourceColumns.stream().map(index -> source.column(index).name()).toList();
    }
}
