package dev.sluice.runner.site;

import static java.util.stream.Collectors.joining;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.Node;
import dev.sluice.connections.config.Problems;
import dev.sluice.connections.config.Reading;
import dev.sluice.connections.config.Secrets;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.store.Connection;
import dev.sluice.connections.store.ConnectionKind;
import dev.sluice.connections.store.ConnectionSettings;
import dev.sluice.connections.uri.DataUri;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A connection of the configuration, with the kind that its {@code uri} names. */
public final class DeclaredConnection {
    private final String name;
    private final ConnectionKind kind;
    private final Node.Mapping declaration;

    private DeclaredConnection(String name, ConnectionKind kind, Node.Mapping declaration) {
        this.name = name;
        this.kind = kind;
        this.declaration = declaration;
    }

    /** Reports every mistake in the declaration. Empty when not even its kind is known. */
    static Optional<DeclaredConnection> read(String name, Node node, List<ConnectionKind> kinds, Problems problems) {
        if (Catalog.BUILT_IN.contains(name)) {
            problems.error(node.position(), "The connection \"" + name + "\" is built in. Choose another name.");
        } else if (!DataUri.isConnectionName(name)) {
            problems.error(node.position(), "\"" + name + "\" cannot name a connection. Use letters, digits, _ and -.");
        }
        if (!(node instanceof Node.Mapping map
                && map.find(ConnectionSettings.URI.name()).orElse(null) instanceof Node.Scalar uri)) {
            ConnectionSettings.COMMON.readWhatIsValid(node, Reading.standalone(problems));
            return Optional.empty();
        }
        Optional<DeclaredConnection> connection = kinds.stream()
                .filter(kind -> !uri.text().isBlank() && kind.accepts(uri.text()))
                .findFirst()
                .map(kind -> new DeclaredConnection(name, kind, map));
        connection.ifPresentOrElse(
                found -> found.arguments(problems),
                () -> problems.error(
                        uri.position(),
                        "No kind of connection takes the uri \"" + uri.text() + "\". The kinds are: "
                                + kinds.stream().map(ConnectionKind::title).collect(joining(", ")) + "."));
        return connection;
    }

    public String name() {
        return name;
    }

    public ConnectionKind kind() {
        return kind;
    }

    /** As it is written, secrets and all. */
    public String uri() {
        return written(ConnectionSettings.URI);
    }

    /** Empty text when there is none. */
    public String comment() {
        return written(ConnectionSettings.COMMENT);
    }

    /** The values of the arguments that its kind declares to be secret. */
    List<String> declaredSecrets() {
        List<String> secrets = new ArrayList<>();
        for (Node.Entry entry : declaration.entries()) {
            boolean secret =
                    spec().find(entry.key().text()).filter(Argument::isSecret).isPresent();
            if (secret && entry.value() instanceof Node.Scalar value) {
                secrets.add(value.text());
            }
        }
        return secrets;
    }

    /** Empty when an error was reported. */
    Optional<Connection> create(Path base, ClassLoader plugins, Secrets secrets, Problems problems) {
        return arguments(problems)
                .map(arguments -> new ConnectionSettings(name, arguments, base, plugins, secrets))
                .flatMap(settings -> problems.attempt(
                        settings.arguments().positionOf(ConnectionSettings.URI), () -> kind.create(settings)));
    }

    private Optional<Arguments> arguments(Problems problems) {
        return spec().read(declaration, Reading.standalone(problems));
    }

    private String written(Argument<?> argument) {
        return declaration.find(argument.name()).orElse(null) instanceof Node.Scalar value ? value.text() : "";
    }

    private ArgumentSpec spec() {
        return ConnectionSettings.COMMON.and(kind.arguments());
    }
}
