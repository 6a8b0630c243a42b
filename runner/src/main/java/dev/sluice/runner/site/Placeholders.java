package dev.sluice.runner.site;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.config.Node;
import dev.sluice.connections.config.Position;
import dev.sluice.connections.config.Problems;
import dev.sluice.connections.config.Yaml;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.runner.manifest.Unreadable;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Replaces {@code ${VAR}}, {@code ${VAR:-default}} and {@code ${file:PATH}} in the values of a parsed document. What is
 * put in is neither YAML nor scanned again, so it may hold any character.
 */
final class Placeholders {
    private static final Pattern PLACEHOLDER = Pattern.compile("\\$(\\$)\\{|\\$\\{(?:([^}]*)})?");
    private static final Pattern VARIABLE = Pattern.compile("([A-Za-z_]\\w*)(?::-(.*))?", Pattern.DOTALL);
    private static final Pattern CLOSING_LINE_END = Pattern.compile("\\r?\\n\\z");
    private static final String FILE = "file:";

    private final Host host;
    private final Path folder;
    private final SecretFinder secrets;
    private final Problems problems;

    Placeholders(Host host, Path folder, SecretFinder secrets, Problems problems) {
        this.host = host;
        this.folder = folder;
        this.secrets = secrets;
        this.problems = problems;
    }

    /** What stands for a placeholder that cannot be filled, given the text around it. Empty leaves it. */
    interface Gap {
        Optional<String> between(String before, String after);
    }

    /** A value whose placeholder cannot be filled is reported, and stays as it was written. */
    Node fill(Node node) {
        return changeTexts(node, scalar -> fill(scalar.text(), scalar.position()));
    }

    boolean canFill(Node node) {
        return withGaps(node, (before, after) -> Optional.of("")).equals(node);
    }

    /** Replaces only the placeholders whose variable or file is missing, and reports nothing. */
    Node withGaps(Node node, Gap gap) {
        return changeTexts(
                node,
                scalar -> PLACEHOLDER.matcher(scalar.text()).replaceAll(found -> {
                    String before = scalar.text().substring(0, found.start());
                    Optional<String> standIn = isMissing(found.group(2))
                            ? gap.between(before, scalar.text().substring(found.end()))
                            : Optional.empty();
                    return Matcher.quoteReplacement(standIn.orElse(found.group()));
                }));
    }

    private boolean isMissing(@Nullable String inside) {
        if (inside == null
                || !(inside.startsWith(FILE) || VARIABLE.matcher(inside).matches())) {
            return false;
        }
        return new Problems().attempt(Position.of(""), () -> valueOf(inside)).isEmpty();
    }

    private static Node changeTexts(Node node, Function<Node.Scalar, String> change) {
        if (node instanceof Node.Mapping map) {
            List<Node.Entry> entries = map.entries().stream()
                    .map(entry -> new Node.Entry(entry.key(), changeTexts(entry.value(), change)))
                    .toList();
            return new Node.Mapping(entries, map.position());
        } else if (node instanceof Node.Sequence list) {
            List<Node> items =
                    list.items().stream().map(item -> changeTexts(item, change)).toList();
            return new Node.Sequence(items, list.position());
        } else if (node instanceof Node.Scalar scalar) {
            return new Node.Scalar(change.apply(scalar), scalar.plain(), scalar.position());
        }
        return node;
    }

    private String fill(String text, Position position) {
        StringBuilder filled = new StringBuilder();
        Matcher found = PLACEHOLDER.matcher(text);
        while (found.find()) {
            found.appendReplacement(filled, "");
            if (found.group(1) != null) {
                filled.append("${");
            } else {
                String inside = Objects.requireNonNullElse(found.group(2), "");
                String value = problems.attempt(position, () -> valueOf(inside)).orElse(found.group());
                secrets.addIfSecretBetween(filled.toString(), value, text.substring(found.end()));
                if (inside.startsWith(FILE)) {
                    secrets.addIfInUrlAfter(filled.toString(), value);
                }
                filled.append(value);
            }
        }
        return found.appendTail(filled).toString();
    }

    private String valueOf(String inside) {
        Matcher variable = VARIABLE.matcher(inside);
        if (variable.matches()) {
            return variable(variable.group(1), variable.group(2));
        }
        if (inside.startsWith(FILE)) {
            return contentOf(inside.substring(FILE.length()));
        }
        // The text is not quoted, since it may be part of a password.
        throw new InvalidException("A ${ in this value starts none of ${NAME}, ${NAME:-default} and ${file:PATH}."
                + " Write $${ for the characters themselves.");
    }

    private String variable(String name, @Nullable String fallback) {
        host.variable(name).ifPresent(value -> secrets.noteVariable(name, value));
        if (fallback != null) {
            return host.variable(name).orElse(fallback);
        }
        return Optional.ofNullable(host.variables().get(name))
                .orElseThrow(() -> new InvalidException("The environment variable " + name
                        + " is not set. Set it, or give a default with ${" + name + ":-default}."));
    }

    private String contentOf(String path) {
        String refusal = "The file \"" + path + "\" cannot be put in. ";
        try {
            byte[] content = Yaml.load(folder.resolve(path));
            if (content.length > Yaml.MAX_BYTES) {
                throw new InvalidException(refusal + "It is over the limit of 4 MB.");
            }
            return CLOSING_LINE_END.matcher(new String(content, UTF_8)).replaceFirst("");
        } catch (IOException failure) {
            throw new InvalidException(refusal + Unreadable.explain(failure), failure);
        } catch (InvalidPathException refused) {
            throw new InvalidException(refusal + refused.getReason() + ".", refused);
        }
    }
}
