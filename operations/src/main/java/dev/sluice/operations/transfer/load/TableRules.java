package dev.sluice.operations.transfer.load;

import dev.sluice.connections.store.database.RowChange;
import java.util.List;

/**
 * How records are written to a table.
 *
 * @param keyColumns empty for a key of the table
 * @param evolves whether the table gets the columns and types that its sources need
 * @param literals whether values are written into the statements
 * @param batchSize the most rows that are sent at once
 */
public record TableRules(
        RowChange.Action action, List<String> keyColumns, boolean evolves, boolean literals, int batchSize) {
    public static final TableRules PLAIN = new TableRules(RowChange.Action.INSERT, List.of(), false, false, 1000);
}
