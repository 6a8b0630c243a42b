package dev.sluice.runner.journal;

/**
 * A resource that was made on the way, as it stood before one step.
 *
 * @param unit the delivery or window within which it was made
 */
public record Piece(String unit, String key) {}
