package dev.sluice.runner.cli.data;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.Node;
import dev.sluice.connections.config.Position;
import dev.sluice.connections.config.Problems;
import dev.sluice.connections.config.Reading;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Model.ArgSpec;

/** One step of a command's pipeline, with the options and parameters that give it its arguments. */
final class CommandStep {
    private static final Position HERE = Position.of("sluice data");

    private final String operation;
    private final List<ArgumentOption> options = new ArrayList<>();
    private final Map<Argument<?>, String> presets = new LinkedHashMap<>();
    private final Map<Argument<?>, String> overrides = new LinkedHashMap<>();

    /** A step with no options yet. */
    CommandStep(String operation) {
        this.operation = operation;
    }

    /** A step that has an option for each of these arguments. */
    CommandStep(String operation, ArgumentSpec arguments) {
        this(operation);
        arguments.arguments().forEach(argument -> options.add(ArgumentOption.of(argument)));
    }

    /** Adds an option or a parameter, in place of any other for its argument. */
    CommandStep with(ArgumentOption option) {
        without(option.argument());
        options.add(option);
        return this;
    }

    /** Leaves out arguments that the command settles, or that mean something only among further steps. */
    CommandStep without(Argument<?>... arguments) {
        options.removeIf(option -> List.of(arguments).contains(option.argument()));
        return this;
    }

    /** The value of an argument that no option gives. */
    CommandStep preset(Argument<?> argument, String value) {
        presets.put(argument, value);
        return this;
    }

    /** The value that the step gets whatever the option says, since the command acts on that option itself. */
    CommandStep always(Argument<?> argument, String value) {
        overrides.put(argument, value);
        return this;
    }

    List<ArgSpec> specs() {
        return options.stream().map(ArgumentOption::spec).toList();
    }

    /** What was written for an argument on the command line. */
    Optional<Node> given(Argument<?> argument) {
        return options.stream()
                .filter(option -> option.argument().equals(argument))
                .findFirst()
                .flatMap(ArgumentOption::given);
    }

    /** Whether the argument comes to this value, as it was written or by default. */
    <T> boolean hasValue(Argument<T> argument, T value) {
        Optional<T> actual = given(argument)
                .map(written -> argument.type().read(written, Reading.standalone(new Problems())))
                .orElseGet(() -> Optional.of(Arguments.none().get(argument)));
        return actual.equals(Optional.of(value));
    }

    /** The step as a manifest would have it, with {@code more} among its arguments. */
    Node node(List<Node.Entry> more) {
        Map<Argument<?>, Node> values = new LinkedHashMap<>();
        presets.forEach((argument, text) -> values.put(argument, new Node.Scalar(text, true, HERE)));
        options.forEach(option -> option.given().ifPresent(value -> values.put(option.argument(), value)));
        overrides.forEach((argument, text) -> values.put(argument, new Node.Scalar(text, true, HERE)));
        List<Node.Entry> arguments = new ArrayList<>(more);
        values.forEach((argument, value) -> arguments.add(OptionValues.entry(argument.name(), value)));
        return new Node.Mapping(
                List.of(
                        OptionValues.entry("operation", new Node.Scalar(operation, true, HERE)),
                        OptionValues.entry("arguments", new Node.Mapping(arguments, HERE))),
                HERE);
    }
}
