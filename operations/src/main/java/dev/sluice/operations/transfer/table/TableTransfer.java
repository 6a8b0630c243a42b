package dev.sluice.operations.transfer.table;

import dev.sluice.connections.failure.BadRecordException;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.Receipt;
import dev.sluice.connections.store.RefusedException;
import dev.sluice.connections.store.TableConnection;
import dev.sluice.connections.store.TableTransaction;
import dev.sluice.connections.store.WriteContext;
import dev.sluice.operations.spi.CulpritException;
import dev.sluice.operations.spi.StepContext;
import dev.sluice.operations.transfer.load.IfExists;
import dev.sluice.operations.transfer.load.Job;
import dev.sluice.operations.transfer.load.Load;
import dev.sluice.operations.transfer.load.LoadReport;
import dev.sluice.operations.transfer.load.Oversight;
import dev.sluice.operations.transfer.load.Rejects;
import dev.sluice.operations.transfer.load.Rules;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * One execution's writes to the tables of one connection, all or nothing. It first goes at the speed of the bulk
 * loader. Only when that fails does it start again, to find every source and row at fault.
 */
public final class TableTransfer {
    private final TableConnection connection;
    private final WriteContext writing;
    private final Rules rules;
    private final StepContext context;
    private final Oversight oversight;

    public TableTransfer(TableConnection connection, Job job) {
        this.connection = connection;
        this.writing = job.writing();
        this.rules = job.rules();
        this.context = job.context();
        this.oversight = job.oversight();
    }

    /** Each is slower than the one before, and tried only when that one could not tell what is at fault. */
    private enum Care {
        BULK,
        /** In bulk, after the sources were read to evolve the table, as they are for each that follows. */
        EVOLVED,
        ROWS,
        DEFERRED_CONSTRAINTS;

        boolean isBulk() {
            return this == BULK || this == EVOLVED;
        }
    }

    public LoadReport write(List<Load> loads) {
        return write(loads, Care.BULK);
    }

    /**
     * Makes the tables ready for all of their sources, and commits that with no rows.
     *
     * @param report hears of the loads that are passed over
     * @return the loads that have a table to go to
     */
    public Map<Load, TableFeed> prepareOnly(List<Load> loads, LoadReport report) {
        try (TableTransaction transaction = connection.begin(writing)) {
            Map<Load, TableFeed> feeds = prepare(loads, transaction, report, Care.EVOLVED);
            transaction.commit(0);
            return feeds;
        }
    }

    private LoadReport write(List<Load> loads, Care care) {
        try {
            return attempt(loads, care);
        } catch (CulpritException known) {
            throw known;
        } catch (DataException failure) {
            if (care == Care.BULK && rules.table().evolves()) {
                return write(loads, Care.EVOLVED);
            }
            Optional<Resource> only = Load.onlySource(loads);
            boolean mayLearnMore = only.isEmpty()
                    || failure instanceof RefusedException
                    || (failure instanceof BadRecordException && rules.maxRejected() > 0);
            if (mayLearnMore && care != Care.DEFERRED_CONSTRAINTS) {
                return write(loads, care.isBulk() ? Care.ROWS : Care.DEFERRED_CONSTRAINTS);
            }
            throw only.isPresent() ? new CulpritException(only.get(), failure) : failure;
        }
    }

    private LoadReport attempt(List<Load> loads, Care care) {
        try (TableTransaction transaction = connection.begin(writing)) {
            OptionalLong before = transaction.committedBefore();
            if (before.isPresent()) {
                boolean byMarks = before.getAsLong() == 0
                        && writing.receipt().flatMap(Receipt::progress).isPresent();
                return LoadReport.ofEarlierCommit(loads, byMarks ? passOver(loads) : before.getAsLong());
            }
            oversight.attempting();
            LoadReport report = new LoadReport();
            boolean alone = Load.onlySource(loads).isPresent();
            prepare(loads, transaction, report, care).forEach((load, feed) -> {
                if (care.isBulk()) {
                    report.loaded(load.sources(), feed.writeAll(load.sources(), oversight));
                } else {
                    CarefulPass pass = new CarefulPass(
                            transaction, feed, report, oversight, this::rejectsOf, care == Care.DEFERRED_CONSTRAINTS);
                    if (alone) {
                        pass.writeSuspect(load.sources().get(0));
                    } else {
                        pass.write(load.sources());
                    }
                }
                report.wrote(load);
            });
            if (!care.isBulk() && !report.hasCulprits()) {
                // Rejected rows are handed over before the commit, which therefore must not be the one to refuse.
                transaction.checkDeferred();
            }
            report.commit(transaction, loads, oversight);
            return report;
        }
    }

    /** Marks keep no count. Later steps may depend on one, so it is that of the records which the table is known to have. */
    private long passOver(List<Load> loads) {
        long records = loads.stream()
                .flatMap(load -> load.sources().stream())
                .mapToLong(TableTransfer::recordsIn)
                .sum();
        context.warn("Messages that came again were not loaded again, since the marks in sluice_receipts on "
                + connection.name() + " are beyond them. That is normal after a crash or a rebalance. If you meant to"
                + " load the topic a second time, use another group-id.");
        return records;
    }

    private static long recordsIn(Resource source) {
        try {
            return source.count();
        } catch (DataException unreadable) {
            // The earlier write has dealt with its faults, so they must not park it now.
            return 0;
        }
    }

    /** All the DDL comes before the first row, since some databases commit with it. */
    private Map<Load, TableFeed> prepare(List<Load> loads, TableTransaction transaction, LoadReport report, Care care) {
        boolean evolving = care != Care.BULK && rules.table().evolves();
        TablePreparer preparer = new TablePreparer(connection, transaction, rules, report);
        Map<Load, TableFeed> feeds = new LinkedHashMap<>();
        for (Load load : loads) {
            if (load.ifExists() == IfExists.PASS_OVER
                    && transaction.structure(load.path()).isPresent()) {
                report.passOver(load);
            } else {
                oversight.workingOn(load.sources().get(0));
                report.forTarget(load, () -> {
                    if (!preparer.rename(load, context::mayTake)) {
                        Optional<TableFeed> feed = evolving
                                ? preparer.prepareAndEvolve(load.path(), load.sources(), load.ifExists())
                                : preparer.prepare(load.path(), load.sources(), load.ifExists());
                        feed.ifPresent(ready -> feeds.put(load, ready));
                    }
                });
            }
        }
        report.throwIfCulprits();
        preparer.emptyTables();
        return feeds;
    }

    private Rejects rejectsOf(Resource source) {
        return new Rejects(source, rules.maxRejected(), Optional.of(context.scratch()));
    }
}
