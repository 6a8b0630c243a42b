package dev.sluice.runner.manifest;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.Node;
import dev.sluice.connections.config.Position;
import dev.sluice.connections.config.Reading;
import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.operations.spi.Operations;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A step as the manifest has it, under its final name.
 *
 * @param operation as it was written; empty when that is missing
 */
record WrittenStep(String name, Optional<String> operation, Position operationPosition, Node arguments) {
    private static final Argument<String> OPERATION = Argument.of(
                    "operation", ValueTypes.TEXT, "It says what the step does, such as `select` or `transfer`.")
            .aliases("op")
            .required();
    private static final Argument<Optional<String>> NAME = Argument.of(
                    "name", ValueTypes.TEXT.map(WrittenStep::notBlank), "The step's name in logs and metrics.")
            .optional();
    private static final Argument<Optional<String>> COMMENT =
            Argument.of("comment", ValueTypes.TEXT, "What the step is for.").optional();
    private static final Argument<Optional<Node>> ARGUMENTS = Argument.of(
                    "arguments", ValueTypes.ANY, "The arguments of its operation.")
            .aliases("args")
            .optional();
    private static final ArgumentSpec KEYS = ArgumentSpec.of(OPERATION, NAME, COMMENT, ARGUMENTS);

    /** One for each node, whatever is wrong with it. */
    static List<WrittenStep> readAll(List<Node> nodes, Operations operations, Reading reading) {
        List<Arguments> written =
                nodes.stream().map(node -> KEYS.readWhatIsValid(node, reading)).toList();
        StepNames names = new StepNames();
        for (Arguments step : written) {
            step.get(NAME).ifPresent(name -> names.reserve(name, step.positionOf(NAME), reading.problems()));
        }
        List<WrittenStep> steps = new ArrayList<>();
        for (Arguments step : written) {
            Optional<String> operation = step.isGiven(OPERATION)
                    ? Optional.of(declaredSpelling(step.get(OPERATION), operations))
                    : Optional.empty();
            String name = step.get(NAME).orElseGet(() -> names.next(operation.orElse("step")));
            Position position = step.positionOf(OPERATION);
            steps.add(new WrittenStep(
                    name, operation, position, step.get(ARGUMENTS).orElse(new Node.Empty(position))));
        }
        return steps;
    }

    private static String declaredSpelling(String written, Operations operations) {
        return operations.names().stream()
                .filter(name -> Spelling.same(name, written))
                .findFirst()
                .orElse(written);
    }

    private static String notBlank(String name) {
        if (name.isBlank()) {
            throw new InvalidException("A step's name cannot be empty. Leave it out, and the operation's is used.");
        }
        return name;
    }
}
