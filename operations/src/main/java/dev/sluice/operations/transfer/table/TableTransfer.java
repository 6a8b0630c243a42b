package dev.sluice.operations.transfer.table;

import dev.sluice.connections.failure.BadRecordException;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.RefusedException;
import dev.sluice.connections.store.TableConnection;
import dev.sluice.connections.store.TableTransaction;
import dev.sluice.connections.store.WriteContext;
import dev.sluice.operations.spi.CulpritException;
import dev.sluice.operations.spi.StepContext;
import dev.sluice.operations.transfer.load.IfExists;
import dev.sluice.operations.transfer.load.Ledger;
import dev.sluice.operations.transfer.load.Load;
import dev.sluice.operations.transfer.load.Rejects;
import dev.sluice.operations.transfer.load.Rules;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/**
 * One execution's writes to the tables of one connection, all or nothing. It first goes at the speed of the bulk
 * loader. Only when that fails does it start again, to find every source and row at fault.
 */
public final class TableTransfer {
    private final TableConnection connection;
    private final WriteContext writing;
    private final Rules rules;
    private final StepContext context;

    public TableTransfer(TableConnection connection, WriteContext writing, Rules rules, StepContext context) {
        this.connection = connection;
        this.writing = writing;
        this.rules = rules;
        this.context = context;
    }

    /** Each is slower than the one before, and tried only when that one could not tell what is at fault. */
    private enum Care {
        BULK,
        ROWS,
        DEFERRED_CONSTRAINTS
    }

    public Ledger write(List<Load> loads) {
        for (Care care : Care.values()) {
            try {
                return attempt(loads, care);
            } catch (CulpritException known) {
                throw known;
            } catch (DataException failure) {
                boolean alone = loads.size() == 1 && loads.get(0).sources().size() == 1;
                boolean mayLearnMore = !alone
                        || failure instanceof RefusedException
                        || (failure instanceof BadRecordException && rules.maxRejected() > 0);
                if (care == Care.DEFERRED_CONSTRAINTS || !mayLearnMore) {
                    throw alone ? new CulpritException(loads.get(0).sources().get(0), failure) : failure;
                }
            }
        }
        throw new IllegalStateException("The last attempt returns or throws");
    }

    private Ledger attempt(List<Load> loads, Care care) {
        try (TableTransaction transaction = connection.begin(writing)) {
            OptionalLong before = transaction.committedBefore();
            if (before.isPresent()) {
                return Ledger.ofEarlierCommit(loads, before.getAsLong());
            }
            Ledger ledger = new Ledger();
            prepare(loads, transaction, ledger).forEach((load, feed) -> {
                fill(load, feed, care, transaction, ledger);
                ledger.wrote(load);
            });
            if (care != Care.BULK && !ledger.hasCulprits()) {
                // Rejected rows are handed over before the commit, which therefore must not be the one to refuse.
                transaction.checkDeferred();
            }
            ledger.commit(transaction, loads, context);
            return ledger;
        }
    }

    /** All the DDL comes before the first row, since some databases commit with it. */
    private Map<Load, TableFeed> prepare(List<Load> loads, TableTransaction transaction, Ledger ledger) {
        TablePreparer preparer = new TablePreparer(connection, transaction, rules, ledger);
        Map<Load, TableFeed> feeds = new LinkedHashMap<>();
        for (Load load : loads) {
            if (load.ifExists() == IfExists.PASS_OVER
                    && transaction.structure(load.path()).isPresent()) {
                ledger.passOver(load);
            } else {
                ledger.forTarget(
                        load,
                        () -> preparer.prepare(load.path(), load.sources(), load.ifExists())
                                .ifPresent(feed -> feeds.put(load, feed)));
            }
        }
        ledger.throwIfCulprits();
        preparer.emptyTables();
        return feeds;
    }

    private void fill(Load load, TableFeed feed, Care care, TableTransaction transaction, Ledger ledger) {
        List<Resource> sources = load.sources();
        if (care == Care.BULK) {
            long[] counts = feed.writeAll(sources);
            IntStream.range(0, counts.length).forEach(i -> ledger.loaded(sources.get(i), counts[i]));
        } else {
            new CarefulPass(transaction, feed, ledger, this::rejectsOf, care == Care.DEFERRED_CONSTRAINTS)
                    .write(sources);
        }
    }

    private Rejects rejectsOf(Resource source) {
        return new Rejects(source, rules.maxRejected(), Optional.of(context.scratch()));
    }
}
