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

    /** A value whose placeholder cannot be filled is reported, and stays as it was written. */
    Node fill(Node node) {
        if (node instanceof Node.Mapping map) {
            List<Node.Entry> entries = map.entries().stream()
                    .map(entry -> new Node.Entry(entry.key(), fill(entry.value())))
                    .toList();
            return new Node.Mapping(entries, map.position());
        } else if (node instanceof Node.Sequence list) {
            return new Node.Sequence(list.items().stream().map(this::fill).toList(), list.position());
        } else if (node instanceof Node.Scalar scalar) {
            return new Node.Scalar(fill(scalar.text(), scalar.position()), scalar.plain(), scalar.position());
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
