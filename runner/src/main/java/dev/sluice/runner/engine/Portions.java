package dev.sluice.runner.engine;

import dev.sluice.operations.spi.supply.Offer;
import java.time.Duration;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;

/**
 * How much of a listing a node takes at once, when other nodes have the same listing. It starts with one source, and
 * takes as many as it gets through in a moment, so that no work lies with a busy node while another is idle.
 */
final class Portions {
    private static final int LARGEST = 256;
    private static final Duration QUICK = Duration.ofMillis(250);
    private static final Duration SLOW = Duration.ofSeconds(1);

    /** About how many entries can be listed in the time that it takes to try for one in vain. */
    private static final int COST_OF_A_MISS = 10;

    private int size = 1;
    private Optional<Duration> lastTakenAt = Optional.empty();
    private int misses;
    private boolean stale;

    /** There is a new listing. Unless it replaces a stale one, its sources may be unlike those before. */
    void listed() {
        if (!stale) {
            size = 1;
            lastTakenAt = Optional.empty();
        }
        misses = 0;
        stale = false;
    }

    /** The size of the next portion, now that the last has gone downstream. */
    int next(Duration now) {
        lastTakenAt.map(now::minus).ifPresent(took -> {
            if (took.compareTo(QUICK) < 0) {
                size = Math.min(LARGEST, size * 2);
            } else if (took.compareTo(SLOW) > 0) {
                size = (int) Math.max(1, size * SLOW.toNanos() / took.toNanos() / 2);
            }
        });
        lastTakenAt = Optional.of(now);
        return size;
    }

    /** Others had these already. It goes on at another place in the listing, or gives up one that is mostly done. */
    void missed(int count, Deque<Offer> listing) {
        if (count == 0) {
            return;
        }
        // A portion that was quick for being lost says nothing of the next.
        lastTakenAt = Optional.empty();
        misses += count;
        if (misses > listing.size() / COST_OF_A_MISS) {
            giveUp(listing);
            return;
        }
        for (int skipped = ThreadLocalRandom.current().nextInt(listing.size()); skipped > 0; skipped--) {
            listing.add(listing.remove());
        }
    }

    void giveUp(Deque<Offer> listing) {
        stale |= !listing.isEmpty();
        listing.clear();
    }

    /** Whether a listing was given up, so that the next must not wait for its time. */
    boolean wantsListing() {
        return stale;
    }
}
