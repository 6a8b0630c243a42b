package dev.sluice.operations.spi.supply;

/**
 * How far a source has been delivered.
 *
 * @param state the supplier's own notation
 * @param shown for people: {@code day = 2026-01-31}
 */
public record CursorPosition(String state, String shown) {}
