package dev.sluice.connections.store;

import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.format.ReadOptions;

/** A table, or anything else that is rows by nature. */
public non-sealed interface RowContent extends Content {

    RowReader open(ReadOptions options, Cancellation cancellation);

    /** The schema of its rows. Implementations that can tell without reading any do so. */
    default Schema schema(Cancellation cancellation) {
        try (RowReader rows = open(ReadOptions.DEFAULT, cancellation)) {
            return rows.schema();
        }
    }

    default long count(Cancellation cancellation) {
        try (RowReader rows = open(ReadOptions.DEFAULT, cancellation)) {
            return rows.forEach(batch -> {});
        }
    }

    default boolean isView() {
        return false;
    }

    default String comment() {
        return "";
    }
}
