package dev.sluice.connections.system.memory;

import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.store.Content;
import dev.sluice.connections.store.Fingerprint;
import java.util.Optional;

/** The table of one name. Each reading sees it as it was committed when the reading began. */
record TableContent(Tables tables, String name, Optional<Fingerprint> fingerprint) implements MemoryContent {

    @Override
    public boolean isAddressable() {
        return true;
    }

    @Override
    public boolean exists() {
        return tables.find(name).isPresent();
    }

    @Override
    public Content pinned() {
        return fingerprint.isPresent() ? this : new TableContent(tables, name, presentState());
    }

    @Override
    public boolean hasChanged() {
        return fingerprint.isPresent() && !fingerprint.equals(presentState());
    }

    @Override
    public RowReader open(ReadOptions options, Cancellation cancellation) {
        Table table = table();
        return new NumberedRows(name, table.schema(), table.rows(), options, cancellation);
    }

    @Override
    public Schema schema(Cancellation cancellation) {
        return table().schema();
    }

    @Override
    public long count(Cancellation cancellation) {
        return table().count();
    }

    private Optional<Fingerprint> presentState() {
        return tables.find(name).map(Table::fingerprint);
    }

    private Table table() {
        return tables.find(name).orElseThrow(() -> Table.missing(name));
    }
}
