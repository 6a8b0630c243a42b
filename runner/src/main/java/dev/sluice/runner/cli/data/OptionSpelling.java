package dev.sluice.runner.cli.data;

import dev.sluice.connections.config.Spelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.Stack;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Lets options be spelt as freely as the keys of a manifest, by rewriting them before picocli reads them. */
final class OptionSpelling implements IParameterPreprocessor {
    private static final Set<String> TRUTH_WORDS = Set.of("true", "false", "yes", "no");

    @Override
    @SuppressWarnings("JdkObsolete") // The stack is picocli's choice.
    public boolean preprocess(
            Stack<String> stack, CommandSpec command, @Nullable ArgSpec none, Map<String, Object> info) {
        List<String> rewritten = new ArrayList<>();
        while (!stack.isEmpty() && !stack.peek().equals("--")) {
            String[] parts = stack.pop().split("=", 2);
            Optional<OptionSpec> option = find(parts[0], command);
            if (option.isEmpty()) {
                rewritten.add(String.join("=", parts));
            } else if (parts.length == 2) {
                rewritten.add(option.get().longestName() + "=" + parts[1]);
            } else if (ArgumentOption.isSwitch(option.get())) {
                // What follows a switch is its value only if it reads as one. Otherwise it is the selector.
                boolean valued = !stack.isEmpty() && TRUTH_WORDS.contains(Spelling.fold(stack.peek()));
                rewritten.add(option.get().longestName() + "=" + (valued ? stack.pop() : "true"));
            } else {
                rewritten.add(option.get().longestName());
            }
        }
        Collections.reverse(rewritten);
        stack.addAll(rewritten);
        return false;
    }

    private static Optional<OptionSpec> find(String written, CommandSpec command) {
        if (!written.startsWith("--")) {
            return Optional.empty();
        }
        return command.options().stream()
                .filter(option -> Stream.of(option.names())
                        .anyMatch(name -> name.startsWith("--") && Spelling.same(name, written)))
                .findFirst();
    }
}
