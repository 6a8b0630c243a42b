package dev.sluice.operations.transfer.load;

import dev.sluice.connections.data.Schema;
import dev.sluice.connections.resource.DataDef;
import dev.sluice.operations.transfer.mapping.ColumnMapping;

/**
 * How records are written, whatever the target.
 *
 * @param targetDefinition for a target that is created
 * @param maxRejected how many bad rows of each source may be left out
 * @param adds whether records are added to a target, rather than a source copied to it
 * @param dropsSources whether a source is removed once it is written
 */
public record Rules(
        ColumnMapping mapping,
        DataDef targetDefinition,
        boolean sanitisesNames,
        int maxRejected,
        boolean adds,
        boolean dropsSources,
        TableRules table) {
    /** Every row is added, by name, or none is. */
    public static final Rules PLAIN =
            new Rules(ColumnMapping.DEFAULT, DataDef.NONE, true, 0, true, false, TableRules.PLAIN);

    public boolean declaresColumns() {
        return !targetDefinition.columns().isEmpty();
    }

    /** The columns of a target that is made from this source. They may be untyped. */
    public Schema columnsFor(Schema source, String sourceName) {
        return declaresColumns() ? Schema.of(targetDefinition.columns()) : mapping.columnsFor(source, sourceName);
    }
}
