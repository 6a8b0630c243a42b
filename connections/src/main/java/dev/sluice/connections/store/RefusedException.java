package dev.sluice.connections.store;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.Place;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A table refused a row, for a constraint or a trigger. A bulk load does not say which; writing fewer finds out. */
public final class RefusedException extends DataException {

    private final transient Optional<Place> row;

    public RefusedException(String message, @Nullable Throwable cause) {
        this(message, cause, Optional.empty());
    }

    private RefusedException(String message, @Nullable Throwable cause, Optional<Place> row) {
        super(message, cause);
        this.row = row;
    }

    public static RefusedException ofRow(String message, Optional<Place> row) {
        return new RefusedException(message, null, row);
    }

    /** The first row at fault, where the database can tell. */
    public Optional<Place> row() {
        return row;
    }
}
