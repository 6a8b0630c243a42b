package dev.sluice.operations.condition;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.spi.BuildContext;
import dev.sluice.operations.spi.Operation;
import dev.sluice.operations.spi.Step;
import dev.sluice.operations.spi.StepContext;
import dev.sluice.operations.spi.common.CommonArguments;
import dev.sluice.operations.spi.common.Compiled;
import dev.sluice.operations.spi.common.ExpressionTypes;
import dev.sluice.operations.spi.common.Observer;
import dev.sluice.operations.tera.Expression;
import dev.sluice.operations.tera.Template;
import dev.sluice.operations.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Gives the text of the first branch that holds. */
public final class ConditionOperation implements Operation {
    private static final Argument<Optional<String>> NAME = Argument.of(
                    "name", ValueTypes.VERBATIM_TEXT, "The branch's name in messages.")
            .optional();
    private static final Argument<String> IF = Argument.of("if", ExpressionTypes.CONDITION, "When the branch holds.")
            .required();
    private static final Argument<String> THEN = Argument.of(
                    "then", ValueTypes.VERBATIM_TEXT, "The result. It is rendered only if this branch wins.")
            .orElse("", "empty");

    private static final Argument<List<Arguments>> BRANCHES = Argument.of(
                    "branches",
                    ValueTypes.listOf(ValueTypes.group(ArgumentSpec.of(NAME, IF, THEN))),
                    "The first that holds wins.")
            .required();
    private static final Argument<String> DEFAULT = Argument.of(
                    "default", ValueTypes.VERBATIM_TEXT, "The result when no branch holds. It is rendered only then.")
            .orElse("", "empty");

    @Override
    public String name() {
        return "condition";
    }

    @Override
    public String help() {
        return "Chooses a text by conditions over the store. It gives `result`, `matched`, and `branch_index`, which"
                + " counts from 0 and is -1 when no branch holds.";
    }

    @Override
    public ArgumentSpec arguments() {
        return ArgumentSpec.of(
                BRANCHES, DEFAULT, CommonArguments.BATCH_UNLESS_STREAM, CommonArguments.INPUTS_AS_OUTPUT);
    }

    @Override
    public Step build(Arguments arguments, BuildContext context) {
        List<Branch> branches = new ArrayList<>();
        for (Arguments branch : arguments.get(BRANCHES)) {
            String name = "the branch " + branch.get(NAME).orElse(Integer.toString(branches.size()));
            branches.add(new Branch(
                    Compiled.expression(branch, IF, name, context), Compiled.text(branch, THEN, name, context)));
        }
        return new Choice(branches, Compiled.text(arguments, DEFAULT, "the default", context))
                .as(arguments.get(CommonArguments.BATCH_UNLESS_STREAM));
    }

    private record Branch(Expression test, Template result) {}

    private record Choice(List<Branch> branches, Template otherwise) implements Observer {
        @Override
        public void observe(List<Resource> inputs, StepContext context) {
            int winner = IntStream.range(0, branches.size())
                    .filter(index -> branches.get(index).test().holds(context.store()))
                    .findFirst()
                    .orElse(-1);
            Template result = winner < 0 ? otherwise : branches.get(winner).result();
            context.data(
                    "result",
                    Value.of(result.render(context.store(), context.catalog().cancellation())));
            context.data("matched", Value.of(winner >= 0));
            context.data("branch_index", Value.of(winner));
        }

        @Override
        public Optional<List<String>> results() {
            return Optional.of(List.of("result", "matched", "branch_index"));
        }

        @Override
        public Optional<List<String>> tables() {
            return Optional.of(List.of());
        }
    }
}
