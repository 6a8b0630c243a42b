package dev.sluice.runner.site;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.Node;
import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.store.ConnectionSettings;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * Makes a configuration usable on a machine that lacks its secrets, for a command that reaches no connection. What is
 * set stays as it is. So does a gap on which the command's result would depend, which is then reported as usual.
 */
record MissingSecrets(Placeholders placeholders) {
    /** A host, a user and a password may all be this. */
    private static final String WORD = "not-set";

    private static final String PORT = "1";
    private static final Pattern BEFORE_PORT = Pattern.compile("(?s).*//.*:");
    private static final Pattern AFTER_PORT = Pattern.compile("(?:[/,;?][^@]*)?");
    private static final List<Argument<?>> OF_THE_SERVICE =
            List.of(ConfigurationKeys.LISTEN, ConfigurationKeys.TOKEN, ConfigurationKeys.ALERTS);

    /** Takes the document before its placeholders are filled. */
    Node standIn(Node document) {
        return changeEntries(
                document, entry -> Spelling.same(entry.key().text(), "spec") ? inSpec(entry.value()) : entry.value());
    }

    private Node inSpec(Node spec) {
        return changeEntries(spec, entry -> {
            if (is(entry, ConfigurationKeys.CONNECTIONS)) {
                return changeEntries(entry.value(), connection -> changeEntries(connection.value(), this::inSetting));
            }
            boolean needless = OF_THE_SERVICE.stream().anyMatch(key -> is(entry, key));
            return needless && !placeholders.canFill(entry.value())
                    ? new Node.Empty(entry.value().position())
                    : entry.value();
        });
    }

    private Node inSetting(Node.Entry setting) {
        if (!(is(setting, ConnectionSettings.URI) && setting.value() instanceof Node.Scalar uri)) {
            return placeholders.withGaps(setting.value(), (before, after) -> Optional.of(WORD));
        }
        // How a URI starts says which kind of connection it is, and that cannot be guessed.
        return placeholders.withGaps(uri, (before, after) -> {
            boolean port = BEFORE_PORT.matcher(before).matches()
                    && AFTER_PORT.matcher(after).matches();
            return before.isEmpty() ? Optional.empty() : Optional.of(port ? PORT : WORD);
        });
    }

    private static boolean is(Node.Entry entry, Argument<?> argument) {
        return Spelling.same(entry.key().text(), argument.name());
    }

    private static Node changeEntries(Node node, Function<Node.Entry, Node> change) {
        if (!(node instanceof Node.Mapping map)) {
            return node;
        }
        List<Node.Entry> entries = map.entries().stream()
                .map(entry -> new Node.Entry(entry.key(), change.apply(entry)))
                .toList();
        return new Node.Mapping(entries, map.position());
    }
}
