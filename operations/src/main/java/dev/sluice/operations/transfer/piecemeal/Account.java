package dev.sluice.operations.transfer.piecemeal;

import dev.sluice.operations.transfer.load.RejectedRows;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What is committed of one source in one table. It outlasts a failure, so that the next try need not repeat it. */
final class Account {
    private final Map<Integer, Long> piecesByLane = new HashMap<>();
    private final List<RejectedRows> rejected = new ArrayList<>();
    private long records;
    private boolean whole;

    synchronized void addPiece(int lane, long itsRecords, Collection<RejectedRows> itsRejected) {
        piecesByLane.merge(lane, 1L, Long::sum);
        records += itsRecords;
        rejected.addAll(itsRejected);
    }

    /** All of the source is committed, but for these rows, which did not parse. */
    synchronized void complete(Optional<RejectedRows> malformed) {
        malformed.ifPresent(rejected::add);
        whole = true;
    }

    /** For a source that may not give the same rows in the same order again. Those that are committed still count. */
    synchronized void startOver() {
        piecesByLane.clear();
        rejected.clear();
    }

    synchronized long pieces(int lane) {
        return piecesByLane.getOrDefault(lane, 0L);
    }

    synchronized long records() {
        return records;
    }

    synchronized List<RejectedRows> rejected() {
        return List.copyOf(rejected);
    }

    synchronized boolean isWhole() {
        return whole;
    }
}
