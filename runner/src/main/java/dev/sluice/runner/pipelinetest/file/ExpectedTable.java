package dev.sluice.runner.pipelinetest.file;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.ValueType;
import dev.sluice.connections.config.ValueTypes;
import java.util.Optional;

/** The rows that a table, or a file, must have. */
public record ExpectedTable(boolean exists, Optional<Sample> rows, Optional<Integer> count) {
    private static final Argument<Optional<Sample>> FROM = Argument.of(
                    "from", TestTypes.STORED, "The path of a file with the rows, in any format.")
            .optional();
    private static final Argument<Optional<Integer>> COUNT = Argument.of(
                    "count", ValueTypes.integerFrom(0), "The number of rows.")
            .optional();
    private static final Argument<Boolean> EXISTS = Argument.of(
                    "exists", ValueTypes.BOOLEAN, "When false, there must be no such table.")
            .defaultsTo("true");

    public static final ArgumentSpec SPEC = ArgumentSpec.of(FROM, COUNT, EXISTS);

    static final ValueType<ExpectedTable> TYPE = ValueTypes.either(
            TestTypes.INLINE.map(rows -> new ExpectedTable(true, Optional.of(rows), Optional.empty())),
            ValueTypes.group(SPEC).map(ExpectedTable::of));

    private static ExpectedTable of(Arguments given) {
        if (!given.get(EXISTS) && (given.isGiven(FROM) || given.isGiven(COUNT))) {
            given.reject(EXISTS, "A table that does not exist has no rows. Leave out either this or the rest.");
        }
        return new ExpectedTable(given.get(EXISTS), given.get(FROM), given.get(COUNT));
    }
}
