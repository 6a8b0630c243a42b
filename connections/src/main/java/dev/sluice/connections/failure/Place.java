package dev.sluice.connections.failure;

/**
 * Where a record is, in the words of an error message.
 *
 * @param number from 1: the line on which the record starts, or its row where there are no lines
 */
public record Place(String resource, Unit unit, long number) {

    /** What a resource's records are counted in. */
    public enum Unit {
        LINE,
        ROW
    }

    public static Place line(String resource, long line) {
        return new Place(resource, Unit.LINE, line);
    }

    @Override
    public String toString() {
        return resource + (unit == Unit.LINE ? ", line " : ", row ") + number;
    }
}
