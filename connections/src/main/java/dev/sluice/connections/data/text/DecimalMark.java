package dev.sluice.connections.data.text;

/** What is known of the way in which a column spells its numbers. */
public enum DecimalMark {
    /** {@code 12.5}. What a comma would mean is not known. */
    POINT,
    /** {@code 1,234.5}: commas set off thousands. */
    POINT_WITH_GROUPS,
    /** {@code 12,5}, and so points set off thousands. */
    COMMA,
    /** Both marks are in use. */
    MIXED,
    UNKNOWN;

    public boolean isPoint() {
        return this == POINT || this == POINT_WITH_GROUPS;
    }

    /** What this and {@code other} show together. */
    public DecimalMark and(DecimalMark other) {
        if (this == other || other == UNKNOWN) {
            return this;
        }
        if (this == UNKNOWN) {
            return other;
        }
        return isPoint() && other.isPoint() ? POINT_WITH_GROUPS : MIXED;
    }
}
