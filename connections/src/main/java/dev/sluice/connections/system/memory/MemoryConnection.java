package dev.sluice.connections.system.memory;

import dev.sluice.connections.data.Schema;
import dev.sluice.connections.store.Naming;
import dev.sluice.connections.store.Removal;
import dev.sluice.connections.store.RowContent;
import dev.sluice.connections.store.Scratch;
import dev.sluice.connections.store.TableConnection;
import dev.sluice.connections.store.TableTransaction;
import dev.sluice.connections.store.WriteContext;
import dev.sluice.connections.uri.Glob;
import dev.sluice.connections.uri.NaturalOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The connection {@code memory} of one run, delivery or window. Closing it frees all that it holds. */
public final class MemoryConnection implements TableConnection, Scratch {

    static final String NAME = "memory";

    private static final Naming NAMING = new Naming(Naming.Folding.NONE, Integer.MAX_VALUE);

    private final Storage storage;
    private final Tables tables = new Tables();

    private MemoryConnection(Storage storage) {
        this.storage = storage;
    }

    /** Costs next to nothing until it is used. Nothing is created below {@code scratchFolder} until rows spill. */
    public static MemoryConnection in(Path scratchFolder) {
        return new MemoryConnection(new Storage(scratchFolder));
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public RowContent resolve(String path) {
        return new TableContent(tables, tables.find(path).map(Table::name).orElse(path), Optional.empty());
    }

    @Override
    public List<Match> select(Glob glob) {
        return tables.names().stream()
                .sorted(NaturalOrder::compare)
                .flatMap(name -> glob.matchTable(name).map(groups -> new Match(resolve(name), groups)).stream())
                .toList();
    }

    @Override
    public TableTransaction begin(WriteContext context) {
        return new MemoryTransaction(tables, storage, context);
    }

    @Override
    public Removal removal() {
        return tables;
    }

    @Override
    public Naming naming() {
        return NAMING;
    }

    @Override
    public Set<String> receiptUnits(String owner) {
        return tables.receiptUnits(owner);
    }

    @Override
    public void deleteReceipts(String owner, Set<String> units) {
        tables.deleteReceipts(owner, units);
    }

    /** A spool is not a table: {@link #resolve} does not find it, and any number of them may share a name. */
    @Override
    public Spool spool(String name, Schema schema) {
        return new MemorySpool(name, schema, storage.newTape());
    }

    @Override
    public Path newFolder() {
        return storage.newFolder();
    }

    @Override
    public void close() {
        tables.clear();
        storage.close();
    }
}
