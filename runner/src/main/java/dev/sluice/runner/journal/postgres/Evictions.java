package dev.sluice.runner.journal.postgres;

import dev.sluice.connections.system.jdbc.SharedDatabase;
import dev.sluice.connections.system.jdbc.session.PoolUsage;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Ends the sessions of nodes whose lease has run out, since one that is only paused still has its locks. Each node does
 * so in the databases that it uses itself, so whoever is held up is also who ends it.
 */
final class Evictions {
    private static final Logger LOG = LoggerFactory.getLogger(Evictions.class);

    private final SharedDatabase journal;
    private final List<SharedDatabase> databases;
    private final Map<SharedDatabase, Set<Lapse>> done = new HashMap<>();
    private final Map<SharedDatabase, Set<Lapse>> warnedOf = new HashMap<>();

    /** One time that a node fell silent. */
    record Lapse(String node, String expired) {}

    Evictions(SharedDatabase journal, List<SharedDatabase> databases) {
        this.journal = journal;
        this.databases = databases;
    }

    /** It does not throw. What fails is tried again at the next call. */
    void evict(Set<Lapse> lapses) {
        if (lapses.isEmpty()) {
            return;
        }
        for (SharedDatabase database : databases) {
            if (isWorthwhile(database, lapses)) {
                evict(database, lapses);
            }
        }
    }

    /** While work is going on it is repeated, for a node that woke, began a write, and was paused again. */
    private boolean isWorthwhile(SharedDatabase database, Set<Lapse> lapses) {
        PoolUsage usage = database.poolUsage();
        boolean used = usage.idle() > 0 || database.equals(journal);
        return usage.active() > 0
                || (used && !done.getOrDefault(database, Set.of()).containsAll(lapses));
    }

    private void evict(SharedDatabase database, Set<Lapse> lapses) {
        try {
            database.evict(lapses.stream().map(Lapse::node).toList());
            done.put(database, lapses);
        } catch (RuntimeException failure) {
            if (!lapses.equals(warnedOf.put(database, lapses))) {
                LOG.warn("A node whose lease has run out may still hold locks. {}", failure.getMessage());
            }
        }
    }
}
