package dev.sluice.operations.transfer.piecemeal;

import dev.sluice.connections.failure.CommitInDoubtException;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.ChangedException;
import dev.sluice.connections.store.TableTransaction;
import dev.sluice.connections.store.Transaction;
import dev.sluice.connections.store.WriteContext;
import dev.sluice.connections.store.database.DatabaseConnection;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.operations.spi.CulpritException;
import dev.sluice.operations.spi.FailedInput;
import dev.sluice.operations.transfer.flow.Pace;
import dev.sluice.operations.transfer.load.Job;
import dev.sluice.operations.transfer.load.Load;
import dev.sluice.operations.transfer.load.LoadReport;
import dev.sluice.operations.transfer.load.Oversight;
import dev.sluice.operations.transfer.load.RejectedRows;
import dev.sluice.operations.transfer.table.TableFeed;
import dev.sluice.operations.transfer.table.TableTransfer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * One execution's writes to the tables of a database, in many transactions: one that prepares the tables, one for each
 * piece of each source, and a last one with the receipt.
 */
public final class PiecemealTransfer {
    private final DatabaseConnection connection;
    private final Job job;
    private final Job withoutReceipt;
    private final Pace pace;
    private final UnaryOperator<Resource> inputOf;
    private final Map<Resource, Map<DataUri, Account>> accounts;

    /** Of each input that is not done with, for each of its tables. */
    private record Accounts(Map<Resource, Map<DataUri, Account>> byInput) {}

    /** {@code inputOf} gives the input that a source is, or is a part of. */
    public PiecemealTransfer(DatabaseConnection connection, Job job, Pace pace, UnaryOperator<Resource> inputOf) {
        this.connection = connection;
        this.job = job;
        this.pace = pace;
        this.inputOf = inputOf;
        WriteContext writing = new WriteContext(Optional.empty(), job.writing().cancellation());
        this.withoutReceipt = new Job(writing, job.rules(), job.context(), job.oversight());
        this.accounts = job.context()
                .state(Accounts.class, () -> new Accounts(new ConcurrentHashMap<>()))
                .byInput();
    }

    /** {@code prepared} hears of each load whose target operation is committed, and must not be done again. */
    public LoadReport write(List<Load> loads, Consumer<Load> prepared) {
        if (isForOneTransaction(loads)) {
            return new TableTransfer(connection, job).write(loads);
        }
        job.oversight().attempting();
        LoadReport report = new LoadReport();
        Map<Load, TableFeed> feeds = new TableTransfer(connection, withoutReceipt).prepareOnly(loads, report);
        feeds.keySet().forEach(prepared);
        try {
            SourceWriter writer = new SourceWriter(connection, withoutReceipt, pace);
            feeds.forEach((load, feed) -> {
                load.sources().forEach(source -> write(source, load, feed, writer, report));
                report.wrote(load);
            });
            try (Transaction receipt = connection.begin(job.writing())) {
                // It has no rows, and so is not counted among the commits.
                Oversight uncounted = rejected -> job.oversight().committing(rejected);
                report.commit(receipt, loads, uncounted);
            }
        } catch (RuntimeException failure) {
            throw tellingWhatStays(failure, loads);
        }
        inputs(loads).forEach(accounts::remove);
        return report;
    }

    /** That is so when the write is done already, or when rows need not pass through here. */
    private boolean isForOneTransaction(List<Load> loads) {
        try (TableTransaction look = connection.begin(job.writing())) {
            return look.committedBefore().isPresent()
                    || (accounts.isEmpty()
                            && sources(loads)
                                    .anyMatch(source -> TableFeed.structureOnServer(source, look)
                                            .isPresent()));
        }
    }

    private void write(Resource source, Load load, TableFeed feed, SourceWriter writer, LoadReport report) {
        Resource input = inputOf.apply(source);
        Account account = accounts.computeIfAbsent(input, any -> new HashMap<>())
                .computeIfAbsent(load.target().uri(), any -> new Account());
        if (!account.isWhole()) {
            // Only a pinned file is sure to give the same rows again.
            if (!input.isFile() || input.content().fingerprint().isEmpty()) {
                account.startOver();
            }
            try {
                writer.write(source, load.target(), feed, account);
            } catch (CulpritException ofPiece) {
                throw new CulpritException(input, ofPiece.culprits().get(0).reason());
            } catch (DataException failure) {
                throw new CulpritException(input, failure);
            }
        }
        report.loaded(source, account.records());
        if (!account.rejected().isEmpty()) {
            report.rejected(source, RejectedRows.join(account.rejected(), job.context()));
        }
    }

    private RuntimeException tellingWhatStays(RuntimeException failure, List<Load> loads) {
        if (failure instanceof CulpritException blamed) {
            return new CulpritException(
                    blamed.culprits().stream().map(this::tellingWhatStays).toList());
        }
        String stays = stays(inputs(loads).mapToLong(this::committed).sum(), "");
        if (failure instanceof CommitInDoubtException) {
            return new CommitInDoubtException(failure.getMessage() + " Besides those in doubt, " + stays, failure);
        } else if (failure instanceof UnavailableException) {
            return new UnavailableException(failure.getMessage() + " " + stays, failure);
        } else if (failure instanceof InvalidException) {
            return new InvalidException(failure.getMessage() + " " + stays, failure);
        }
        job.context().warn("The transfer did not finish. " + stays);
        return failure;
    }

    private FailedInput tellingWhatStays(FailedInput culprit) {
        Resource input = culprit.input();
        DataException reason = culprit.reason();
        String stays = stays(committed(input), " of " + input.name());
        accounts.remove(input);
        if (reason instanceof ChangedException) {
            // The input is taken anew, and no error is shown for it.
            job.context().warn(reason.getMessage() + " " + stays);
            return culprit;
        }
        return new FailedInput(input, new DataException(reason.getMessage() + " " + stays, reason));
    }

    private long committed(Resource input) {
        return accounts.getOrDefault(input, Map.of()).values().stream()
                .mapToLong(Account::records)
                .sum();
    }

    private Stream<Resource> inputs(List<Load> loads) {
        return sources(loads).map(inputOf).distinct();
    }

    private static Stream<Resource> sources(List<Load> loads) {
        return loads.stream().flatMap(load -> load.sources().stream());
    }

    private static String stays(long rows, String whose) {
        return rows + (rows == 1 ? " row" + whose + " stays" : " rows" + whose + " stay") + " committed.";
    }
}
