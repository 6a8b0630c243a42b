package dev.sluice.operations.transfer.file;

import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.store.FileTransaction;
import dev.sluice.connections.store.WriteContext;
import dev.sluice.operations.spi.StepContext;
import dev.sluice.operations.transfer.load.IfExists;
import dev.sluice.operations.transfer.load.Ledger;
import dev.sluice.operations.transfer.load.Load;
import dev.sluice.operations.transfer.load.Rules;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;

/** One execution's writes to the files of one connection, all or nothing. */
public final class FileTransfer {
    private final FileConnection connection;
    private final WriteContext writing;
    private final Rules rules;
    private final StepContext context;

    public FileTransfer(FileConnection connection, WriteContext writing, Rules rules, StepContext context) {
        this.connection = connection;
        this.writing = writing;
        this.rules = rules;
        this.context = context;
    }

    public Ledger write(List<Load> loads) {
        try (FileTransaction transaction = connection.begin(writing)) {
            OptionalLong before = transaction.committedBefore();
            if (before.isPresent()) {
                return Ledger.ofEarlierCommit(loads, before.getAsLong());
            }
            Ledger ledger = new Ledger();
            // Locks are taken in one order, so that two pipelines cannot wait for each other.
            loads.stream()
                    .filter(FileTransfer::mayAppend)
                    .sorted(Comparator.comparing(Load::path))
                    .forEach(load -> ledger.forTarget(load, () -> transaction.lockForAppend(load.path())));
            ledger.throwIfCulprits();
            for (Load load : loads) {
                ledger.forTarget(load, new FileLoad(load, transaction, rules, ledger, context)::write);
            }
            ledger.commit(transaction, loads, context);
            return ledger;
        }
    }

    private static boolean mayAppend(Load load) {
        return load.ifExists() == IfExists.ADD
                || (load.ifExists() == IfExists.FILL && load.target().exists());
    }
}
