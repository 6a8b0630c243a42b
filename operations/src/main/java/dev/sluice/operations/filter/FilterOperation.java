package dev.sluice.operations.filter;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.operations.spi.BatchStep;
import dev.sluice.operations.spi.BuildContext;
import dev.sluice.operations.spi.Operation;
import dev.sluice.operations.spi.Output;
import dev.sluice.operations.spi.ProcessingType;
import dev.sluice.operations.spi.Step;
import dev.sluice.operations.spi.StreamStep;
import dev.sluice.operations.spi.common.CommonArguments;
import dev.sluice.operations.spi.common.Compiled;
import dev.sluice.operations.spi.common.ExpressionTypes;
import dev.sluice.operations.tera.Expression;
import java.util.List;
import java.util.stream.Stream;

/** Passes an input on if a condition holds. */
public final class FilterOperation implements Operation {
    private static final Argument<String> CONDITION = Argument.of(
                    "condition", ExpressionTypes.CONDITION, "An expression over `input` and the store.")
            .required();
    private static final Argument<ProcessingType> PROCESSING_TYPE = CommonArguments.processingType(
            ProcessingType.STREAM, "As a batch step it has no `input`, and passes on all of its inputs or none.");

    @Override
    public String name() {
        return "filter";
    }

    @Override
    public String help() {
        return "Passes an input on if a condition holds. What it holds back counts as done, so its source is dropped or"
                + " archived like any other. To choose among records, use `sql`.";
    }

    @Override
    public ArgumentSpec arguments() {
        return ArgumentSpec.of(CONDITION, PROCESSING_TYPE, CommonArguments.INPUTS_AS_OUTPUT);
    }

    @Override
    public Step build(Arguments arguments, BuildContext context) {
        Expression condition = Compiled.expression(arguments, CONDITION, "the condition", context);
        if (arguments.get(PROCESSING_TYPE) == ProcessingType.STREAM) {
            return (StreamStep)
                    (input, step) -> condition.holds(step.store()) ? Stream.of(Output.input(input)) : Stream.empty();
        }
        return (BatchStep) (inputs, step) -> condition.holds(step.store())
                ? inputs.stream().map(Output::input).toList()
                : List.of();
    }
}
