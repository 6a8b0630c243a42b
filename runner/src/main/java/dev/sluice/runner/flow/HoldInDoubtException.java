package dev.sluice.runner.flow;

/** A span that was to be parked may have gone to another node. All spans of its unit go back to their source. */
final class HoldInDoubtException extends RuntimeException {
    HoldInDoubtException() {
        super("Another node may have these records by now.");
    }
}
