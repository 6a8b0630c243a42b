package dev.sluice.operations.transfer.load;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.Transaction;
import dev.sluice.operations.spi.CulpritException;
import dev.sluice.operations.spi.FailedInput;
import dev.sluice.operations.transfer.mapping.MismatchException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** The account of one attempt at a write: what became of each source. It is dropped with a rolled back attempt. */
public final class LoadReport {
    private final Map<Resource, Long> loaded = new HashMap<>();
    private final Map<Resource, RejectedRows> rejected = new LinkedHashMap<>();
    private final Map<Resource, DataException> culprits = new LinkedHashMap<>();
    private final Map<Resource, Resource> founders = new HashMap<>();
    private final Set<Resource> passedOver = new HashSet<>();
    private final Set<Resource> writtenTargets = new HashSet<>();
    private final Set<Resource> renamed = new HashSet<>();
    private long total;
    private boolean counted = true;

    /**
     * The account of a write that an earlier attempt committed, of which only the total is known. A transaction that
     * passed over all of its targets is never committed. If it had several, any of them may have been passed over, so
     * that their sources must all be spared.
     */
    public static LoadReport ofEarlierCommit(List<Load> loads, long records) {
        LoadReport report = new LoadReport();
        report.total = records;
        for (Load load : loads) {
            if (load.ifExists() == IfExists.PASS_OVER && loads.size() > 1) {
                report.passOver(load);
            } else if ((loads.size() == 1 && (records > 0 || load.isOfOneFileToAnother()))
                    || load.target().exists()) {
                report.wrote(load);
            }
        }
        Load.onlySource(loads).ifPresent(source -> report.loaded.put(source, records));
        return report;
    }

    public void loaded(Resource source, long records) {
        loaded.merge(source, records, Long::sum);
        total += records;
    }

    /** The records of each source, in the same order. */
    public void loaded(List<Resource> sources, long[] records) {
        IntStream.range(0, records.length).forEach(i -> loaded(sources.get(i), records[i]));
    }

    /** Notes that a source went as bytes, whose records the total lacks. */
    public void leftUncounted() {
        counted = false;
    }

    /** Notes the rows that were left out of a source, if any were. */
    public void rejected(Resource source, Rejects rejects) {
        rejects.finish().ifPresent(rows -> rejected(source, rows));
    }

    public void rejected(Resource source, RejectedRows rows) {
        rejected.put(source, rows);
    }

    public void wrote(Load load) {
        writtenTargets.add(load.target());
    }

    /** Notes that the load's one source has become its target, and so needs no dropping. */
    public void renamed(Load load, long records) {
        renamed.addAll(load.sources());
        loaded(load.sources().get(0), records);
        wrote(load);
    }

    public boolean isRenamed(Resource source) {
        return renamed.contains(source);
    }

    public void passOver(Load load) {
        passedOver.addAll(load.sources());
    }

    public void blame(Resource source, DataException reason) {
        culprits.putIfAbsent(source, reason);
    }

    /** Runs the work for one target. A failure that it has not pinned on one source is that of them all. */
    public void forTarget(Load load, Runnable work) {
        try {
            work.run();
        } catch (DataException failure) {
            load.sources().forEach(source -> blame(source, failure));
        }
    }

    /** Notes that the target of these sources takes its columns from one of them. */
    public void founded(Resource founder, List<Resource> sources) {
        sources.stream().filter(source -> !source.equals(founder)).forEach(source -> founders.put(source, founder));
    }

    public boolean hasCulprits() {
        return !culprits.isEmpty();
    }

    /** Names all the sources at fault. One that merely differs from a bad source's header is not among them. */
    public void throwIfCulprits() {
        if (hasCulprits()) {
            throw new CulpritException(culprits.entrySet().stream()
                    .map(culprit -> new FailedInput(culprit.getKey(), culprit.getValue()))
                    .filter(culprit -> !differsFromCulprit(culprit))
                    .toList());
        }
    }

    /** Hands over the rejected rows and commits, unless a source is at fault. */
    public void commit(Transaction transaction, List<Load> loads, Oversight oversight) {
        throwIfCulprits();
        if (!loads.isEmpty() && loads.stream().allMatch(load -> passedOver.containsAll(load.sources()))) {
            return;
        }
        oversight.committing(rejected);
        transaction.commit(total);
        oversight.committed();
    }

    public boolean isTotalComplete() {
        return counted;
    }

    public long total() {
        return total;
    }

    /** Empty when it is not known, as for a source that an earlier attempt wrote among others. */
    public Optional<Long> loadedFrom(Resource source) {
        return Optional.ofNullable(loaded.get(source));
    }

    public long rejectedFrom(Resource source) {
        RejectedRows rows = rejected.get(source);
        return rows == null ? 0 : rows.count();
    }

    public boolean isPassedOver(Resource source) {
        return passedOver.contains(source);
    }

    /** False also when the sources were all empty files, which give a target no structure. */
    public boolean isWritten(Load load) {
        return writtenTargets.contains(load.target());
    }

    private boolean differsFromCulprit(FailedInput culprit) {
        return culprit.reason() instanceof MismatchException && culprits.containsKey(founders.get(culprit.input()));
    }
}
