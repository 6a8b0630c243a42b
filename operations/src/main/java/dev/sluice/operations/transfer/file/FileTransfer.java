package dev.sluice.operations.transfer.file;

import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.store.FileTransaction;
import dev.sluice.operations.transfer.load.IfExists;
import dev.sluice.operations.transfer.load.Job;
import dev.sluice.operations.transfer.load.Load;
import dev.sluice.operations.transfer.load.LoadReport;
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

    public LoadReport write(List<Load> loads) {
        try (FileTransaction transaction = connection.begin(job.writing())) {
            OptionalLong before = transaction.committedBefore();
            if (before.isPresent()) {
                return LoadReport.ofEarlierCommit(loads, before.getAsLong());
            }
            job.oversight().attempting();
            LoadReport report = new LoadReport();
            // Locks are taken in one order, so that two pipelines cannot wait for each other.
            loads.stream()
                    .filter(FileTransfer::mayAppend)
                    .sorted(Comparator.comparing(Load::path))
                    .forEach(load -> report.forTarget(load, () -> transaction.lockForAppend(load.path())));
            report.throwIfCulprits();
            for (Load load : loads) {
                report.forTarget(load, new FileLoad(load, transaction, report, job)::write);
            }
            report.commit(transaction, loads, job.oversight());
            return report;
        }
    }

    private static boolean mayAppend(Load load) {
        return load.ifExists() == IfExists.ADD
                || (load.ifExists() == IfExists.FILL && load.target().exists());
    }
}
