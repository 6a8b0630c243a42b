package dev.sluice.operations.transfer.table;

import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.failure.BadRecordException;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.Place;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.RefusedException;
import dev.sluice.connections.store.TableTransaction;
import dev.sluice.operations.transfer.load.LoadReport;
import dev.sluice.operations.transfer.load.Oversight;
import dev.sluice.operations.transfer.load.Rejects;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Writes all that a table will take, and finds out what it will not. What fails as a whole is undone and tried in
 * halves, first the sources and then the rows of one, so that a few bad ones among many cost a few more statements.
 * Order is kept: of two rows with one key, the second is the bad one.
 */
final class CarefulPass {
    private static final ReadOptions LARGE_BATCHES = ReadOptions.DEFAULT.inBatchesOf(10_000);

    private final TableTransaction transaction;
    private final TableFeed feed;
    private final LoadReport report;
    private final Oversight oversight;
    private final Function<Resource, Rejects> rejectsOf;
    private final boolean checksDeferred;

    /** With {@code checksDeferred}, constraints that would wait for the commit are checked after each try. */
    CarefulPass(
            TableTransaction transaction,
            TableFeed feed,
            LoadReport report,
            Oversight oversight,
            Function<Resource, Rejects> rejectsOf,
            boolean checksDeferred) {
        this.transaction = transaction;
        this.feed = feed;
        this.report = report;
        this.oversight = oversight;
        this.rejectsOf = rejectsOf;
        this.checksDeferred = checksDeferred;
    }

    void write(List<Resource> sources) {
        long[] counts = new long[sources.size()];
        Optional<DataException> failure =
                attempt(() -> System.arraycopy(feed.writeAll(sources, oversight), 0, counts, 0, counts.length));
        if (failure.isEmpty()) {
            report.loaded(sources, counts);
        } else if (sources.size() == 1) {
            writeSuspect(sources.get(0));
        } else {
            int half = sources.size() / 2;
            write(sources.subList(0, half));
            write(sources.subList(half, sources.size()));
        }
    }

    /** For a source that is known to fail as a whole. */
    void writeSuspect(Resource source) {
        attempt(() -> writeRows(source)).ifPresent(reason -> report.blame(source, reason));
    }

    private void writeRows(Resource source) {
        try (Rejects rejects = rejectsOf.apply(source);
                RowReader rows = rejects.open(oversight, LARGE_BATCHES)) {
            long count = 0;
            if (rows.schema().size() > 0) {
                Route route = feed.route(rows.schema(), source);
                for (RowBatch batch = rows.next(); batch != null; batch = rows.next()) {
                    count += writeRows(batch, route, rejects);
                }
            }
            report.rejected(source, rejects);
            report.loaded(source, count);
        }
    }

    /** Returns how many of them the table took. */
    private long writeRows(RowBatch rows, Route route, Rejects rejects) {
        Optional<DataException> failure = attempt(() -> feed.write(route, rows));
        if (failure.isEmpty()) {
            return rows.size();
        }
        if (rows.size() == 1) {
            rejects.add(rows, 0, placed(failure.get(), rows.place(0)));
            return 0;
        }
        long taken = 0;
        int from = 0;
        for (int to : cuts(rows, failure.get())) {
            if (to > from) {
                taken += writeRows(rows.slice(from, to), route, rejects);
                from = to;
            }
        }
        return taken;
    }

    /**
     * Where the parts of a batch that failed end. A row that the failure names is tried alone. What follows it is
     * halved all the same, or else each of many bad rows would cost a try of all the rest.
     */
    private static List<Integer> cuts(RowBatch rows, DataException failure) {
        int size = rows.size();
        Optional<Place> named = failure instanceof BadRecordException bad ? Optional.of(bad.place()) : Optional.empty();
        if (failure instanceof RefusedException refusal) {
            named = refusal.row();
        }
        for (int row = 0; named.isPresent() && row < size; row++) {
            if (rows.place(row).equals(named.get())) {
                return List.of(row, row + 1, (row + 1 + size) / 2, size);
            }
        }
        return List.of(size / 2, size);
    }

    private static BadRecordException placed(DataException failure, Place place) {
        if (failure instanceof BadRecordException bad) {
            return bad;
        }
        if (failure instanceof RefusedException) {
            return new BadRecordException(place, failure.getMessage());
        }
        // It is not about the row, so leaving the row out would not help.
        throw failure;
    }

    /** Does the work, or undoes it and says why it failed. */
    private Optional<DataException> attempt(Runnable work) {
        TableTransaction.Mark mark = transaction.mark();
        try {
            work.run();
            if (checksDeferred) {
                transaction.checkDeferred();
            }
        } catch (DataException failure) {
            mark.rollBack();
            return Optional.of(failure);
        }
        mark.release();
        return Optional.empty();
    }
}
