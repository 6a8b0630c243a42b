package dev.sluice.operations.sql.text;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.SluiceException;

/**
 * A query with its values in it.
 *
 * @param origin how far the values of the store have shaped it
 */
public record Query(String sql, Origin origin) {

    /** What went into a query, from the least that a value could be to blame for to the most. */
    public enum Origin {
        AUTHOR,
        VALUES,
        /** A value went in as SQL, through {@code safe}. */
        RAW_VALUES
    }

    /** For what is wrong with its SQL. That is the pipeline's fault, unless a value has written some of it. */
    public SluiceException mistake(String message) {
        return origin == Origin.RAW_VALUES ? new DataException(message) : new InvalidException(message);
    }
}
