package dev.sluice.runner.cli.data;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.Node;
import dev.sluice.connections.config.Position;
import dev.sluice.connections.config.Shape;
import dev.sluice.connections.config.ValueTypes;
import java.util.List;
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
    private static final String SWITCH_LABEL = "BOOLEAN";

    /** The option of a list or a map may be repeated. */
    static ArgumentOption of(Argument<?> argument, String... shortNames) {
        Stream<String> longNames = Stream.concat(Stream.of(argument.name()), argument.aliases().stream())
                .map(name -> "--" + name);
        String[] names = Stream.concat(Stream.of(shortNames), longNames).toArray(String[]::new);
        OptionSpec.Builder option = OptionSpec.builder(names).description(description(argument));
        Shape shape = argument.type().shape();
        if (OptionValues.isMap(shape)) {
            repeatable(option).paramLabel("KEY=VALUE");
        } else if (shape instanceof Shape.ListOf) {
            repeatable(option).paramLabel("VALUE");
        } else if (shape.equals(ValueTypes.BOOLEAN.shape())) {
            option.type(String.class).arity("0..1").paramLabel(SWITCH_LABEL);
        } else if (shape instanceof Shape.Choice choice) {
            option.type(String.class).paramLabel("WORD").completionCandidates(choice.words());
        } else {
            option.type(String.class).paramLabel("VALUE");
        }
        return new ArgumentOption(argument, option.build(), Position.of("--" + argument.name()));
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

    /** Whether the option alone means true. */
    static boolean isSwitch(OptionSpec option) {
        return option.paramLabel().equals(SWITCH_LABEL);
    }

    /** The argument as a manifest would have it, if the option was given. */
    Optional<Node> given() {
        List<String> texts = spec.stringValues();
        if (texts.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(
                spec.isPositional()
                        ? new Node.Scalar(texts.get(0), true, position)
                        : OptionValues.read(argument.type().shape(), texts, position));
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
