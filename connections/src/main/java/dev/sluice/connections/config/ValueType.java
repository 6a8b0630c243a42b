package dev.sluice.connections.config;

import dev.sluice.connections.failure.InvalidException;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Turns a node into a typed value, or reports why it cannot. {@link ValueTypes} has the common ones. */
public record ValueType<T>(Shape shape, BiFunction<Node, Reading, Optional<T>> reader) {

    /** Empty when an error was reported. */
    public Optional<T> read(Node node, Reading reading) {
        return reader.apply(node, reading);
    }

    /** Makes something of the value. An {@link InvalidException} from {@code refine} is reported at its position. */
    public <R> ValueType<R> map(Function<T, R> refine) {
        return new ValueType<>(
                shape,
                (node, reading) -> read(node, reading)
                        .flatMap(value -> reading.problems().attempt(node.position(), () -> refine.apply(value))));
    }
}
