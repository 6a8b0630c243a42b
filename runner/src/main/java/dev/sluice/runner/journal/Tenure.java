package dev.sluice.runner.journal;

import dev.sluice.connections.store.Receipt;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/**
 * One run's right to work in a lane. Where nodes share the journal it is a lease, which runs out when its node is dead,
 * paused or cut off. It can be acquired again after it is closed.
 */
public interface Tenure extends Journal.Claim {

    /** What came of asking for the lane. */
    enum Verdict {
        GRANTED,
        /** A run that is alive has it. */
        REFUSED,
        /** A run has it that may be dead. Ask again. */
        UNDECIDED
    }

    Lane lane();

    /**
     * The journal as this run must use it. Once the lane is acquired, only the run's own deliveries are open in it, and
     * a write throws a {@link LeaseLostException} if the lease has run out.
     */
    Journal journal();

    /** With {@code shared}, other nodes that ask in the same way may work in the lane too. */
    Verdict acquire(boolean shared);

    /** Whether the lane is now this run's alone. It waits for as long as it takes to tell a dead run from a live one. */
    default boolean acquireAlone() {
        Verdict verdict = acquire(false);
        while (verdict == Verdict.UNDECIDED) {
            LockSupport.parkNanos(Duration.ofMillis(50).toNanos());
            verdict = acquire(false);
        }
        return verdict == Verdict.GRANTED;
    }

    /** Makes its own all that runs which have lost the lane left open. Whether there may be anything to recover. */
    default boolean takeOver() {
        return false;
    }

    default Receipt.Lease leaseOn(String unit) {
        return Receipt.Lease.PERMANENT;
    }

    /** Throws a {@link LeaseLostException} if the lease is known to be lost. It is cheap, and bears an outage. */
    default void check() {}

    /** As {@link #check}, but where there is doubt and the journal cannot be asked, it fails as an outage. */
    default void requireHeld() {}

    /** Asks the journal. False if that cannot be done. */
    default boolean isLost() {
        return false;
    }
}
