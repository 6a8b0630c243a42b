package dev.sluice.connections.store;

import dev.sluice.connections.failure.DataException;
import org.jspecify.annotations.Nullable;

/** A table refused a row, for a constraint or a trigger. A bulk load does not say which; writing fewer finds out. */
public final class RefusedException extends DataException {

    public RefusedException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
