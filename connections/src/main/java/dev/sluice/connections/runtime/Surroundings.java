package dev.sluice.connections.runtime;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.format.Formats;
import dev.sluice.connections.store.Connection;
import dev.sluice.connections.store.Scratch;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * What a runtime resource may use of the run that it belongs to.
 *
 * @param connections finds a connection by its name
 * @param scratch where what was read is kept, unless {@link RuntimeContent#keepIn} names another room
 */
public record Surroundings(
        Function<String, Connection> connections,
        Formats formats,
        Cancellation cancellation,
        Supplier<Scratch> scratch) {}
