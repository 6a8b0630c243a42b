package dev.sluice.connections.format;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.ValueType;
import dev.sluice.connections.config.ValueTypes;

/** The bounds on what a file may hold, which keep memory from growing with the input. */
public record Limits(long recordSize, int columns) {
    public static final Argument<Long> RECORD_SIZE = Argument.of(
                    "record-size", ValueTypes.SIZE, "The size of one record.")
            .defaultsTo("16MB");
    public static final Argument<Integer> COLUMNS = Argument.of(
                    "columns", ValueTypes.integerFrom(1), "The number of columns of a file.")
            .defaultsTo("4096");

    public static final ValueType<Limits> TYPE =
            ValueTypes.group(ArgumentSpec.of(RECORD_SIZE, COLUMNS)).map(Limits::of);
    public static final Limits DEFAULT = of(Arguments.none());

    private static Limits of(Arguments given) {
        return new Limits(given.get(RECORD_SIZE), given.get(COLUMNS));
    }
}
