package dev.sluice.runner.scope;

import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;

/** Waits that double up to a minute. They are spread a little, so that pipelines do not all return at one moment. */
public final class Backoff {
    private static final Duration LONGEST = Duration.ofMinutes(1);
    private static final double JITTER = 0.2;

    private final Duration longest;
    private Duration next;

    public Backoff(Duration first) {
        this.next = first;
        this.longest = first.compareTo(LONGEST) > 0 ? first : LONGEST;
    }

    public Duration next() {
        double spread = 1 + ThreadLocalRandom.current().nextDouble(JITTER);
        Duration wait = atMostLongest(Duration.ofNanos((long) (next.toNanos() * spread)));
        next = atMostLongest(next.multipliedBy(2));
        return wait;
    }

    private Duration atMostLongest(Duration wait) {
        return wait.compareTo(longest) > 0 ? longest : wait;
    }
}
