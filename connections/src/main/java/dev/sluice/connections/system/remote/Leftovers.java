package dev.sluice.connections.system.remote;

import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.system.file.disk.OwnNames;
import dev.sluice.connections.system.file.write.StaleDrafts;
import dev.sluice.connections.system.remote.store.RemoteStore;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Clears away one connection's drafts that nothing will publish: those of dead processes, and those given up in an outage. */
final class Leftovers {
    private static final Logger LOG = LoggerFactory.getLogger(Leftovers.class);
    private static final int MOST_FOLDERS_REMEMBERED = 1000;

    private final RemoteStore store;
    private final StaleDrafts staleDrafts = new StaleDrafts();
    private final Set<String> swept = ConcurrentHashMap.newKeySet();

    /** What the names start with of the drafts that have no receipt and whose transactions failed, by folder. */
    private final Map<String, Set<String>> abandoned = new ConcurrentHashMap<>();

    Leftovers(RemoteStore store) {
        this.store = store;
    }

    /** What the names of one transaction's drafts start with, if it has no receipt. */
    String newStem() {
        return OwnNames.PREFIX + staleDrafts.newStem();
    }

    /** The next write to the folder makes sure that these drafts are gone. */
    void abandon(String folder, String stem) {
        abandoned.merge(
                folder,
                Set.of(stem),
                (some, more) -> Stream.concat(some.stream(), more.stream()).collect(Collectors.toUnmodifiableSet()));
    }

    /** A folder is looked through the first time that it is written to, and after a write to it has failed. */
    void sweep(String folder) {
        if (swept.size() > MOST_FOLDERS_REMEMBERED) {
            swept.clear();
        }
        Set<String> stems = abandoned.getOrDefault(folder, Set.of());
        if (!swept.add(folder) && stems.isEmpty()) {
            return;
        }
        try {
            store.discardDrafts(
                    folder,
                    OwnNames.PREFIX,
                    name -> staleDrafts.isStale(name) || stems.stream().anyMatch(stem -> name.startsWith(stem + "-")));
            abandoned.remove(folder, stems);
        } catch (SluiceException failure) {
            LOG.debug("Old drafts in {} were not swept: {}", store.address(folder), failure.getMessage());
        }
    }
}
