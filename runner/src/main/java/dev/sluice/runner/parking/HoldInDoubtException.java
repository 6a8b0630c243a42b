package dev.sluice.runner.parking;

/** A span that was to be parked may have gone to another node. All spans of its unit go back to their source. */
public final class HoldInDoubtException extends RuntimeException {
    public HoldInDoubtException() {
        super("Another node may have these records by now.");
    }
}
