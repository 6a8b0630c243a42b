package dev.sluice.connections.store;

import dev.sluice.connections.failure.Cancellation;
import java.util.Optional;

/**
 * What a write is made under.
 *
 * @param receipt present when the write must happen exactly once
 */
public record WriteContext(Optional<Receipt> receipt, Cancellation cancellation) {

    /** A write that nothing will repeat or cancel. */
    public static WriteContext plain() {
        return new WriteContext(Optional.empty(), new Cancellation());
    }
}
