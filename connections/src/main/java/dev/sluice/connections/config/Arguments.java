package dev.sluice.connections.config;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;

/** The values that were read for an {@link ArgumentSpec}, each with its type and position. */
public final class Arguments {
    private final Map<Argument<?>, Given> values;
    private final Position position;
    private final Problems problems;

    record Given(Object value, Position position) {}

    Arguments(Map<Argument<?>, Given> values, Position position, Problems problems) {
        this.values = Map.copyOf(values);
        this.position = position;
        this.problems = problems;
    }

    /** Every argument at its default. */
    public static Arguments none() {
        return new Arguments(Map.of(), Position.of("defaults"), new Problems());
    }

    @SuppressWarnings("unchecked") // Each value was made by the type of the argument that is its key.
    public <T> T get(Argument<T> argument) {
        Given given = values.get(argument);
        if (given != null) {
            return (T) given.value();
        }
        return argument.fallback().orElseThrow(() -> new IllegalStateException(argument.name() + " was not read"));
    }

    public boolean isGiven(Argument<?> argument) {
        return values.containsKey(argument);
    }

    /** These values, with one set by code. */
    public <T> Arguments with(Argument<T> argument, T value) {
        Map<Argument<?>, Given> changed = new HashMap<>(values);
        changed.put(argument, new Given(requireNonNull(value), position));
        return new Arguments(changed, position, problems);
    }

    /** These values, and those of {@code fallback} for the arguments that are not given here. */
    public Arguments over(Arguments fallback) {
        Map<Argument<?>, Given> merged = new HashMap<>(fallback.values);
        merged.putAll(values);
        return new Arguments(merged, position, problems);
    }

    /** Where the argument's value stands, or the whole map when it was left out. */
    public Position positionOf(Argument<?> argument) {
        Given given = values.get(argument);
        return given == null ? position : given.position();
    }

    /** Reports a value that is well formed but wrong beside the others. Checking goes on; nothing will run. */
    public void reject(Argument<?> argument, String message) {
        problems.error(positionOf(argument), message);
    }

    /** Rejects a detail that is given without the argument that it refines. */
    public void requireFor(Argument<?> needed, Argument<?> detail) {
        if (isGiven(detail) && !isGiven(needed)) {
            reject(detail, detail.name() + " has no effect without " + needed.name() + ". Give that too.");
        }
    }

    public void warn(Argument<?> argument, String message) {
        problems.warn(positionOf(argument), message);
    }
}
