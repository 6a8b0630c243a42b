package dev.sluice.connections.data.text;

/** What is known of the order of day and month in dates that end with their year. */
public enum DayOrder {
    DAY_FIRST,
    MONTH_FIRST,
    /** Both orders are in use. */
    MIXED,
    UNKNOWN;

    /** What this and {@code other} show together. */
    public DayOrder and(DayOrder other) {
        if (this == other || other == UNKNOWN) {
            return this;
        }
        return this == UNKNOWN ? other : MIXED;
    }
}
