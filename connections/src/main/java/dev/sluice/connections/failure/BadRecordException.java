package dev.sluice.connections.failure;

/** One record is wrong: {@code a.csv, line 3, column n: reason}. */
public final class BadRecordException extends DataException {
    private final Place place;
    private final String reason;

    public BadRecordException(Place place, String reason) {
        this(place, ": ", reason);
    }

    private BadRecordException(Place place, String separator, String reason) {
        super(place + separator + reason);
        this.place = place;
        this.reason = reason;
    }

    public static BadRecordException inColumn(Place place, String column, String reason) {
        return new BadRecordException(place, ", ", "column " + column + ": " + reason);
    }

    public Place place() {
        return place;
    }

    /** The message without its place. */
    public String reason() {
        return reason;
    }
}
