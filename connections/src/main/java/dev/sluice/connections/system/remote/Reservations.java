package dev.sluice.connections.system.remote;

import dev.sluice.connections.failure.Cancellation;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;

/**
 * The paths that the transactions of one connection keep from each other. This spares them wasted uploads; against
 * other writers there are the preconditions of a publication.
 */
final class Reservations {
    private static final long CANCELLATION_CHECK_MILLIS = 50;
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(1);

    private final Map<String, RemoteTargets> holders = new HashMap<>();

    /** False if another has it. */
    synchronized boolean take(String path, RemoteTargets taker) {
        return holders.computeIfAbsent(path, free -> taker).equals(taker);
    }

    synchronized boolean isHeld(String path) {
        return holders.containsKey(path);
    }

    /** False if another has kept it for too long, as when each waits for the other. */
    synchronized boolean await(String path, RemoteTargets taker, Cancellation cancellation) {
        long deadline = System.nanoTime() + LONGEST_WAIT.toNanos();
        try {
            while (!take(path, taker)) {
                cancellation.check();
                if (System.nanoTime() - deadline > 0) {
                    return false;
                }
                wait(CANCELLATION_CHECK_MILLIS);
            }
            return true;
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The work was interrupted.");
        }
    }

    synchronized void release(RemoteTargets holder) {
        holders.values().removeIf(holder::equals);
        notifyAll();
    }
}
