package dev.sluice.operations.enrich;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.value.Scope;
import dev.sluice.operations.value.Value;

/** A column to add, and where its values come from. */
record AddedColumn(Column column, Source source) {

    /** Gives a column's values for one input. */
    interface Source {
        Values open(Resource input);

        /** Whether it looks at the record, whose columns then need their types. */
        default boolean readsRecord() {
            return false;
        }
    }

    /** Asked once for each record, in order. */
    interface Values {
        Value next(Scope record);
    }
}
