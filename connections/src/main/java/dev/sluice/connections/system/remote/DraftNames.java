package dev.sluice.connections.system.remote;

import dev.sluice.connections.store.Receipt;
import dev.sluice.connections.system.file.disk.OwnNames;
import dev.sluice.connections.system.remote.store.Precondition;
import dev.sluice.connections.system.remote.store.RemoteStore;
import dev.sluice.connections.system.remote.store.RenamingStore;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The hidden names of one transaction's drafts. Under a receipt, they are made of the receipt, the lease's term and a
 * number within the folder, so that a repeat finds what a crash left without listing any files.
 */
final class DraftNames {
    private final RemoteStore store;
    private final Leftovers leftovers;
    private final Optional<Receipt> receipt;
    private final String stem;
    private final Map<String, Integer> counts = new HashMap<>();

    DraftNames(RemoteStore store, Leftovers leftovers, Optional<Receipt> receipt) {
        this.store = store;
        this.leftovers = leftovers;
        this.receipt = receipt;
        this.stem = receipt.map(given -> OwnNames.PREFIX + OwnNames.digest(given.owner(), given.unit(), given.step()))
                .orElseGet(leftovers::newStem);
    }

    /** A name that is free beside the target. */
    String next(String target) {
        String folder = RemoteRoot.parentOf(target);
        if (!counts.containsKey(folder)) {
            leftovers.sweep(folder);
            deleteEarlier(folder);
        }
        return name(term(), counts.merge(folder, 1, Integer::sum) - 1);
    }

    /** From the last to the first, so that a crash meanwhile leaves no gap for the next search to stop at. */
    void deleteEarlier(String folder) {
        if (receipt.isEmpty() || counts.containsKey(folder)) {
            return;
        }
        if (!(store instanceof RenamingStore)) {
            store.discardDrafts(folder, stem, this::isOfNoLaterTerm);
            return;
        }
        for (int term = 0; term <= term(); term++) {
            int count = 0;
            while (store.stat(RemoteRoot.child(folder, name(term, count))).isPresent()) {
                count++;
            }
            while (count > 0) {
                store.delete(RemoteRoot.child(folder, name(term, --count)), new Precondition.Any());
            }
        }
    }

    /** For drafts that may not all have been destroyed. A repeat under a receipt looks for them anyway. */
    void abandon() {
        if (receipt.isEmpty()) {
            counts.keySet().forEach(folder -> leftovers.abandon(folder, stem));
        }
    }

    private int term() {
        return receipt.map(given -> given.lease().term()).orElse(0);
    }

    private String name(int term, int number) {
        return start(term) + number + ".draft";
    }

    private String start(int term) {
        return stem + (term == 0 ? "" : "." + term) + "-";
    }

    /** A node that wakes after its lease ran out must spare the drafts of the one that took over. */
    private boolean isOfNoLaterTerm(String name) {
        return IntStream.rangeClosed(0, term()).anyMatch(term -> name.startsWith(start(term)));
    }
}
