package dev.sluice.runner.journal.postgres;

import java.time.Duration;

/** What this node believes of one of its claims. Only the journal knows for sure. */
final class Grant {
    private final String id;
    private volatile Moment validUntil;
    private volatile boolean lost;

    /** By both clocks, since one stands still while a machine sleeps, and the other may be set. */
    record Moment(long nanos, long millis) {

        static Moment after(Duration time) {
            return new Moment(System.nanoTime() + time.toNanos(), System.currentTimeMillis() + time.toMillis());
        }

        boolean hasPassed() {
            return System.nanoTime() - nanos >= 0 || System.currentTimeMillis() >= millis;
        }
    }

    Grant(String id, Moment validUntil) {
        this.id = id;
        this.validUntil = validUntil;
    }

    String id() {
        return id;
    }

    /** The time is counted from before the renewal was sent, so it ends here before it does on the server. */
    void renewedUntil(Moment time) {
        validUntil = time;
    }

    void markLost() {
        lost = true;
    }

    boolean isLost() {
        return lost;
    }

    boolean isInDoubt() {
        return validUntil.hasPassed();
    }
}
