package dev.sluice.operations.transfer.file;

import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.store.FileTransaction;
import dev.sluice.operations.transfer.load.IfExists;
import dev.sluice.operations.transfer.load.Job;
import dev.sluice.operations.transfer.load.Ledger;
import dev.sluice.operations.transfer.load.Load;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;

/** One execution's writes to the files of one connection, all or nothing. */
public final class FileTransfer {
    private final FileConnection connection;
    private final Job job;

    public FileTransfer(FileConnection connection, Job job) {
        this.connection = connection;
        this.job = job;
    }

    public Ledger write(List<Load> loads) {
        try (FileTransaction transaction = connection.begin(job.writing())) {
            OptionalLong before = transaction.committedBefore();
            if (before.isPresent()) {
                return Ledger.ofEarlierCommit(loads, before.getAsLong());
            }
            job.oversight().attempting();
            Ledger ledger = new Ledger();
            // Locks are taken in one order, so that two pipelines cannot wait for each other.
            loads.stream()
                    .filter(FileTransfer::mayAppend)
                    .sorted(Comparator.comparing(Load::path))
                    .forEach(load -> ledger.forTarget(load, () -> transaction.lockForAppend(load.path())));
            ledger.throwIfCulprits();
            for (Load load : loads) {
                ledger.forTarget(load, new FileLoad(load, transaction, ledger, job)::write);
            }
            ledger.commit(transaction, loads, job.oversight());
            return ledger;
        }
    }

    private static boolean mayAppend(Load load) {
        return load.ifExists() == IfExists.ADD
                || (load.ifExists() == IfExists.FILL && load.target().exists());
    }
}
