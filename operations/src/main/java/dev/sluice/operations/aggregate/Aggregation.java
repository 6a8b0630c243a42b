package dev.sluice.operations.aggregate;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.ValueType;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.operations.analysis.StorePaths;
import java.util.Locale;
import java.util.Optional;

/** One entry of {@code aggregations}. */
record Aggregation(String name, Op op, Optional<String> column, Arguments written) {
    static final Argument<String> NAME = Argument.of(
                    "name", ValueTypes.verbatim("text", StorePaths::requireName), "What the result is called.")
            .required();
    private static final Argument<Op> OP = Argument.of(
                    "op",
                    Op.TYPE,
                    "What to work out. `count` counts rows, `std` is that of a sample, and to `n_unique` null is a"
                            + " value. Nulls are otherwise passed over.")
            .required();
    private static final Argument<Optional<String>> COLUMN = Argument.of(
                    "column", ValueTypes.TEXT, "The column. Only `count` needs none.")
            .optional();

    static final ValueType<Aggregation> TYPE =
            ValueTypes.group(ArgumentSpec.of(NAME, OP, COLUMN)).map(Aggregation::of);

    private static Aggregation of(Arguments given) {
        Aggregation aggregation = new Aggregation(given.get(NAME), given.get(OP), given.get(COLUMN), given);
        if (aggregation.column.isEmpty() && aggregation.op != Op.COUNT) {
            throw new InvalidException("\"column\" is missing: " + aggregation + " needs one.");
        }
        return aggregation;
    }

    @Override
    public String toString() {
        return "the " + op.name().toLowerCase(Locale.ROOT) + " \"" + name + "\"";
    }
}
