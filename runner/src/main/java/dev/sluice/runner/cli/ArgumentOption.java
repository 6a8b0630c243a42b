package dev.sluice.runner.cli;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.Node;
import dev.sluice.connections.config.Position;
import dev.sluice.connections.config.Shape;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.failure.InvalidException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * An operation's argument as an option. The option only gathers text, which the argument's own type then reads, so a
 * command and a manifest take the same values.
 */
record ArgumentOption(Argument<?> argument, ArgSpec spec, Position position) {

    /** A list repeats its option, and a map repeats it with {@code KEY=VALUE}. */
    static ArgumentOption of(Argument<?> argument) {
        String[] names = Stream.concat(Stream.of(argument.name()), argument.aliases().stream())
                .map(name -> "--" + name)
                .toArray(String[]::new);
        OptionSpec.Builder option = OptionSpec.builder(names).description(description(argument));
        Shape shape = argument.type().shape();
        if (isMap(shape)) {
            repeatable(option).paramLabel("KEY=VALUE");
        } else if (shape instanceof Shape.ListOf) {
            repeatable(option).paramLabel("VALUE");
        } else if (shape.equals(ValueTypes.BOOLEAN.shape())) {
            option.type(Boolean.class).arity("0..1").fallbackValue("true").paramLabel("BOOLEAN");
        } else {
            option.type(String.class).paramLabel(shape instanceof Shape.Choice ? "WORD" : "VALUE");
        }
        return new ArgumentOption(argument, option.build(), Position.of(names[0]));
    }

    /** An argument that is given by its place on the command line, counted from 0, and cannot be left out. */
    static ArgumentOption at(int index, String label, Argument<?> argument, String description) {
        ArgSpec parameter = PositionalParamSpec.builder()
                .index(Integer.toString(index))
                .required(true)
                .type(String.class)
                .paramLabel(label)
                .description(description)
                .build();
        return new ArgumentOption(argument, parameter, Position.of(label));
    }

    static OptionSpec.Builder repeatable(OptionSpec.Builder option) {
        return option.type(List.class).auxiliaryTypes(String.class).arity("1");
    }

    /** The {@code KEY=VALUE}s of a repeatable option. A key that is given several times has a list. */
    static Node.Mapping pairs(ArgSpec option, Position position) {
        Map<String, List<Node>> values = new LinkedHashMap<>();
        for (String pair : option.stringValues()) {
            String[] parts = pair.split("=", 2);
            if (parts.length < 2) {
                throw new InvalidException(position + ": \"" + pair + "\" has no value. Write KEY=VALUE.");
            }
            values.computeIfAbsent(parts[0], key -> new ArrayList<>()).add(new Node.Scalar(parts[1], true, position));
        }
        List<Node.Entry> entries = new ArrayList<>();
        values.forEach((key, nodes) -> entries.add(entry(key, nodes, position)));
        return new Node.Mapping(entries, position);
    }

    /** The argument as a manifest would have it, if the option was given. */
    Optional<Node.Entry> given() {
        Object value = spec.getValue();
        if (value == null) {
            return Optional.empty();
        }
        if (isMap(argument.type().shape())) {
            return Optional.of(entry(argument.name(), List.of(pairs(spec, position)), position));
        }
        List<?> texts = value instanceof List<?> list ? list : List.of(value);
        List<Node> nodes = texts.stream()
                .<Node>map(text -> new Node.Scalar(text.toString(), true, position))
                .toList();
        return Optional.of(entry(argument.name(), nodes, position));
    }

    private static Node.Entry entry(String key, List<Node> values, Position position) {
        Node value = values.size() == 1 ? values.get(0) : new Node.Sequence(values, position);
        return new Node.Entry(new Node.Scalar(key, true, position), value);
    }

    private static boolean isMap(Shape shape) {
        return shape instanceof Shape.MapOf || shape instanceof Shape.Group || shape instanceof Shape.Named;
    }

    private static String description(Argument<?> argument) {
        StringBuilder text = new StringBuilder(argument.help());
        if (argument.type().shape() instanceof Shape.Choice choice) {
            text.append(" One of: ").append(String.join(", ", choice.words())).append('.');
        }
        if (!argument.shownDefault().isEmpty()) {
            text.append(" Default: ").append(argument.shownDefault()).append('.');
        }
        // The help is Markdown, and picocli takes it for a format string.
        return text.toString().replace("`", "").replace("%", "%%");
    }
}
