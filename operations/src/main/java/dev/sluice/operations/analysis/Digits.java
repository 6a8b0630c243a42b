package dev.sluice.operations.analysis;

/**
 * The most digits that a column's values have.
 *
 * @param whole before a number's point
 * @param fraction after a number's point
 * @param finerThanMicros whether a time has more than six digits after its seconds
 */
public record Digits(int whole, int fraction, boolean finerThanMicros) {}
