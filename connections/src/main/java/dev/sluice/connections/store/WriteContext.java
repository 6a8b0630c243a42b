package dev.sluice.connections.store;

import dev.sluice.connections.failure.Cancellation;
import java.util.Optional;

/**
 * What a write is made under.
 *
 * @param receipt present when the write must happen exactly once
 */
public record WriteContext(Optional<Receipt> receipt, Cancellation cancellation) {

    /** The same write, known by its name alone. It neither heeds nor moves the target's marks. */
    public WriteContext withoutProgress() {
        return new WriteContext(
                receipt.map(full -> new Receipt(full.owner(), full.unit(), full.step(), full.intent(), full.lease())),
                cancellation);
    }

    /** A write that nothing will repeat or cancel. */
    public static WriteContext plain() {
        return new WriteContext(Optional.empty(), new Cancellation());
    }
}
