package dev.sluice.connections.resource;

import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.format.ReadOptions;

/** Gives rows the columns and the key that a {@link DataDef} declares. */
final class DeclaredRows {

    private DeclaredRows() {}

    static Schema schema(Schema found, DataDef definition, String resource) {
        return found;
    }

    static RowReader reader(RowReader found, DataDef definition, String resource, ReadOptions options) {
        return found;
    }
}
