package dev.sluice.connections.uri;

import java.util.Arrays;
import java.util.Optional;

/** The values that a {@link TemplateString} can name. */
@FunctionalInterface
public interface Variables {
    Variables NONE = name -> Optional.empty();

    /** Empty for a name that is not known. */
    Optional<String> find(String name);

    default Variables or(Variables others) {
        return name -> find(name).or(() -> others.find(name));
    }

    /** The same values under names that start with one of the prefixes: {@code input_name}, {@code inputName}. */
    default Variables prefixed(String... prefixes) {
        return name -> Arrays.stream(prefixes)
                .flatMap(prefix -> withoutPrefix(name, prefix).flatMap(this::find).stream())
                .findFirst();
    }

    /** What follows the prefix and its separator, if the name has that prefix. */
    static Optional<String> withoutPrefix(String name, String prefix) {
        if (name.length() <= prefix.length() || !name.regionMatches(true, 0, prefix, 0, prefix.length())) {
            return Optional.empty();
        }
        char next = name.charAt(prefix.length());
        if (next == '_' || next == '-') {
            return Optional.of(name.substring(prefix.length() + 1));
        }
        boolean camelCase = Character.isUpperCase(next) && Character.isLowerCase(name.charAt(prefix.length() - 1));
        return camelCase ? Optional.of(name.substring(prefix.length())) : Optional.empty();
    }
}
