package dev.sluice.connections.config;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The arguments that something takes. Reads a map against them, and reports every mistake in it. */
public final class ArgumentSpec {
    private final List<Argument<?>> arguments;
    private final Map<String, Argument<?>> byFoldedName = new HashMap<>();

    private ArgumentSpec(List<Argument<?>> arguments) {
        this.arguments = arguments;
        for (Argument<?> argument : arguments) {
            register(argument.name(), argument);
            argument.aliases().forEach(alias -> register(alias, argument));
        }
    }

    public static ArgumentSpec of(Argument<?>... arguments) {
        return new ArgumentSpec(List.of(arguments));
    }

    /** These arguments and those of {@code more}. One that both declare, as the same object, comes once. */
    public ArgumentSpec and(ArgumentSpec more) {
        return new ArgumentSpec(Stream.concat(arguments.stream(), more.arguments.stream())
                .distinct()
                .toList());
    }

    public List<Argument<?>> arguments() {
        return arguments;
    }

    public Optional<Argument<?>> find(String key) {
        return Optional.ofNullable(byFoldedName.get(Spelling.fold(key)));
    }

    /** Empty when an error was reported. */
    public Optional<Arguments> read(Node node, Reading reading) {
        int errorsBefore = reading.problems().errorCount();
        Arguments arguments = readWhatIsValid(node, reading);
        return reading.problems().errorCount() == errorsBefore ? Optional.of(arguments) : Optional.empty();
    }

    /** Reports every mistake and leaves that argument out, so that checking can go on into the others. */
    public Arguments readWhatIsValid(Node node, Reading reading) {
        Map<Argument<?>, Arguments.Given> values = new HashMap<>();
        if (node instanceof Node.Scalar || node instanceof Node.Sequence) {
            ValueTypes.mismatch(node, "a map", reading);
            return new Arguments(values, node.position(), reading.problems());
        }
        List<Node.Entry> entries = node instanceof Node.Mapping mapping ? mapping.entries() : List.of();
        Map<Argument<?>, Node> written = match(entries, reading.problems());
        for (Argument<?> argument : arguments) {
            Node value = written.getOrDefault(argument, new Node.Empty(node.position()));
            if (!(value instanceof Node.Empty)) {
                argument.type()
                        .read(value, reading)
                        .ifPresent(read -> values.put(argument, new Arguments.Given(read, value.position())));
            } else if (argument.isRequired()) {
                reading.problems()
                        .error(value.position(), "\"" + argument.name() + "\" is missing. " + argument.help());
            }
        }
        return new Arguments(values, node.position(), reading.problems());
    }

    static String repeated(String key) {
        return "\"" + key + "\" is given twice. Keep one.";
    }

    private Map<Argument<?>, Node> match(List<Node.Entry> entries, Problems problems) {
        Map<Argument<?>, Node> written = new HashMap<>();
        for (Node.Entry entry : entries) {
            Node.Scalar key = entry.key();
            Optional<Argument<?>> argument = find(key.text());
            if (argument.isEmpty()) {
                List<String> names = arguments.stream().map(Argument::name).toList();
                problems.error(key.position(), Spelling.unknown("key", key.text(), names));
            } else if (written.putIfAbsent(argument.get(), entry.value()) != null) {
                problems.error(key.position(), repeated(argument.get().name()));
            }
        }
        return written;
    }

    private void register(String name, Argument<?> argument) {
        Argument<?> other = byFoldedName.put(Spelling.fold(name), argument);
        if (other != null && !other.equals(argument)) {
            throw new IllegalArgumentException("Two arguments are named " + name);
        }
    }
}
