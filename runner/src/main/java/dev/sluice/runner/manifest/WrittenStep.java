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
import dev.sluice.runner.pipeline.ForEach;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A step as the manifest has it, under its final name.
 *
 * @param operation as it was written; empty when that is missing, and for a group
 */
public record WrittenStep(
        String name,
        Optional<String> operation,
        Position operationPosition,
        Node arguments,
        Optional<Node> when,
        Optional<Group> group) {
    private static final Argument<Optional<String>> OPERATION = Argument.of(
                    "operation", ValueTypes.TEXT, "What the step does, such as `select` or `transfer`.")
            .aliases("op")
            .optional();
    private static final Argument<Optional<String>> NAME = Argument.of(
                    "name",
                    ValueTypes.TEXT.map(WrittenStep::validName),
                    "The step's name in logs, metrics and the store.")
            .optional("its operation");
    private static final Argument<Optional<String>> COMMENT =
            Argument.of("comment", ValueTypes.TEXT, "What the step is for.").optional();
    private static final Argument<Optional<Node>> ARGUMENTS = Argument.of(
                    "arguments", ValueTypes.ANY, "The arguments of its operation.")
            .aliases("args")
            .optional();
    private static final Argument<Optional<Node>> WHEN = Argument.of(
                    "when",
                    ValueTypes.ANY,
                    "An expression. Unless it holds, the step is skipped and its inputs pass on.")
            .optional();
    private static final Argument<Optional<Node>> FOR_EACH = Argument.of(
                    ForEach.OPERATION, ValueTypes.ANY, "In place of an operation: what `steps` are repeated for.")
            .optional();
    private static final Argument<Optional<Node>> STEPS = Argument.of(
                    "steps", ValueTypes.ANY, "The steps that `for-each` repeats.")
            .optional();

    public static final ArgumentSpec KEYS = ArgumentSpec.of(OPERATION, NAME, COMMENT, ARGUMENTS, WHEN, FOR_EACH, STEPS);

    /** A {@code for-each} and its steps, whose names start with its own. */
    record Group(Node loop, List<WrittenStep> steps) {}

    /** One for each node, whatever is wrong with it. */
    static List<WrittenStep> readAll(List<Node> nodes, Operations operations, Reading reading) {
        return readAll(nodes, "", new StepNames(), operations, reading);
    }

    private static List<WrittenStep> readAll(
            List<Node> nodes, String prefix, StepNames names, Operations operations, Reading reading) {
        List<Arguments> written =
                nodes.stream().map(node -> KEYS.readWhatIsValid(node, reading)).toList();
        for (Arguments step : written) {
            step.get(NAME).ifPresent(name -> names.reserve(prefix + name, step.positionOf(NAME), reading.problems()));
        }
        List<WrittenStep> steps = new ArrayList<>();
        for (int i = 0; i < nodes.size(); i++) {
            Arguments step = written.get(i);
            checkForm(step, nodes.get(i));
            Optional<String> operation = step.get(OPERATION).map(name -> declaredSpelling(name, operations));
            String unnamed = prefix + operation.orElse(step.isGiven(FOR_EACH) ? "for_each" : "step");
            String name = step.get(NAME).map(own -> prefix + own).orElseGet(() -> names.next(unnamed));
            Optional<Group> group = step.get(FOR_EACH).map(loop -> {
                List<Node> inner = step.get(STEPS)
                        .map(list -> Outline.steps(list, reading.problems()))
                        .orElse(List.of());
                return new Group(loop, readAll(inner, name + ".", names, operations, reading));
            });
            // Null is a value here, whereas a key with none counts as left out.
            Optional<Node> when = nodes.get(i) instanceof Node.Mapping map ? map.find(WHEN.name()) : Optional.empty();
            steps.add(of(step, name, operation, when, group));
        }
        return steps;
    }

    /** A {@code when} among the arguments is taken out of them. */
    private static WrittenStep of(
            Arguments step, String name, Optional<String> operation, Optional<Node> when, Optional<Group> group) {
        Position position = step.positionOf(OPERATION);
        Node arguments = step.get(ARGUMENTS).orElse(new Node.Empty(position));
        if (!(arguments instanceof Node.Mapping map) || map.find(WHEN.name()).isEmpty()) {
            return new WrittenStep(name, operation, position, arguments, when, group);
        }
        List<Node.Entry> others = map.entries().stream()
                .filter(entry -> !Spelling.same(entry.key().text(), WHEN.name()))
                .toList();
        if (when.isPresent() || others.size() < map.entries().size() - 1) {
            step.reject(WHEN, "\"when\" is given twice. Keep one.");
        }
        return new WrittenStep(
                name, operation, position, new Node.Mapping(others, map.position()), map.find(WHEN.name()), group);
    }

    private static void checkForm(Arguments step, Node node) {
        if (!(node instanceof Node.Mapping || node instanceof Node.Empty)) {
            return;
        }
        boolean hasOperation = step.isGiven(OPERATION)
                || (node instanceof Node.Mapping map
                        && map.find(OPERATION.name())
                                .filter(value -> !(value instanceof Node.Empty))
                                .isPresent());
        if (!step.isGiven(FOR_EACH)) {
            if (step.isGiven(STEPS)) {
                step.reject(STEPS, "Only a for-each has steps of its own. Add \"for-each\", or move them up.");
            } else if (!hasOperation) {
                step.reject(
                        OPERATION,
                        "\"operation\" is missing. It says what the step does, such as `select` or `transfer`.");
            }
        } else if (hasOperation || step.isGiven(ARGUMENTS)) {
            step.reject(FOR_EACH, "A for-each has no operation or arguments of its own. Put them under its \"steps\".");
        } else if (!step.isGiven(STEPS)) {
            step.reject(FOR_EACH, "\"steps\" is missing. It lists what the for-each repeats.");
        }
    }

    private static String declaredSpelling(String written, Operations operations) {
        return operations.names().stream()
                .filter(name -> Spelling.same(name, written))
                .findFirst()
                .orElse(written);
    }

    private static String validName(String name) {
        if (name.isBlank()) {
            throw new InvalidException("A step's name cannot be empty. Leave it out, and the operation's is used.");
        }
        return name;
    }
}
