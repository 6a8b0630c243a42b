package dev.sluice.connections.data;

import dev.sluice.connections.failure.DataException;

/** A value does not fit a type. The message quotes it; whoever knows its row adds that with {@link RowBatch#refuse}. */
public final class BadValueException extends DataException {

    public BadValueException(String reason) {
        super(reason);
    }

    /** A sentence that starts with the quoted value and goes on with {@code predicate}. */
    public static BadValueException of(Object value, String predicate) {
        return new BadValueException(Values.quoted(value) + " " + predicate);
    }
}
