package dev.sluice.runner.site;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.Node;
import dev.sluice.connections.config.Position;
import dev.sluice.connections.config.Problems;
import dev.sluice.connections.config.Reading;
import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.config.Yaml;
import dev.sluice.connections.runtime.command.CommandRules;
import dev.sluice.connections.store.ConnectionKind;
import dev.sluice.connections.system.jdbc.postgres.PostgresDialect;
import dev.sluice.runner.manifest.Unreadable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Reads one configuration file, and reports every mistake in it at once. */
final class ConfigurationReader {
    private static final Argument<Kind> KIND = Argument.of(
                    "kind", ValueTypes.choice(Kind.class, Map.of("tabul", Kind.SLUICE)), "Write `kind: sluice`.")
            .required();
    private static final Argument<Optional<Node>> SPEC =
            Argument.of("spec", ValueTypes.ANY, "The settings.").optional();

    private final Optional<Path> file;
    private final Host host;
    private final Overrides overrides;
    private final Configuration.Use use;
    private final Path folder;
    private final Problems problems = new Problems();
    private final Reading reading = Reading.standalone(problems);
    private final SecretFinder secrets = new SecretFinder();

    private enum Kind {
        SLUICE
    }

    ConfigurationReader(Optional<Path> file, Host host, Overrides overrides, Configuration.Use use) {
        this.use = use;
        this.overrides = overrides;
        this.file = file;
        this.host = host;
        this.folder = file.map(path -> absolute(path).getParent()).orElse(absolute(host.workingFolder()));
    }

    Configuration read() {
        Arguments spec = file.flatMap(this::parse)
                .flatMap(this::spec)
                .map(node -> ConfigurationKeys.SPEC.readWhatIsValid(node, reading))
                .orElse(Arguments.none());
        ClassLoader plugins = file.isPresent() ? Plugins.in(folder.resolve("plugins")) : Plugins.classPath();
        Map<String, Node> declared = new LinkedHashMap<>(spec.get(ConfigurationKeys.CONNECTIONS));
        overrides.connections().values().forEach(secrets::search);
        overrides.assignments().forEach(secrets::searchAssignment);
        declared.putAll(overrides.connections());
        List<DeclaredConnection> connections = connections(declared, plugins);
        Optional<String> journal = spec.get(ConfigurationKeys.JOURNAL).filter(name -> !name.isBlank());
        journal.ifPresent(name -> checkJournal(name, spec, declared.keySet(), connections));
        List<AlertTarget> alerts = spec.get(ConfigurationKeys.ALERTS);
        alerts.forEach(alert -> alert.secrets().forEach(secrets::add));
        if (problems.errorCount() > 0) {
            throw secrets.refusal(problems.all());
        }
        return new Configuration(
                file.map(ConfigurationReader::absolute),
                folder,
                host,
                absolute(spec.get(ConfigurationKeys.PIPELINES)
                        .map(folder::resolve)
                        .orElse(host.resolve("pipelines"))),
                absolute(overrides
                        .dataHome()
                        .or(() -> spec.get(ConfigurationKeys.DATA_HOME).map(folder::resolve))
                        .orElseGet(this::defaultDataHome)),
                journal,
                spec.get(ConfigurationKeys.LEASE),
                spec.get(ConfigurationKeys.LISTEN),
                spec.get(ConfigurationKeys.TOKEN).filter(token -> !token.isBlank()),
                spec.get(ConfigurationKeys.SHUTDOWN_TIMEOUT),
                new CommandRules(spec.get(ConfigurationKeys.ALLOW_COMMANDS), secrets.secretVariables()),
                spec.get(ConfigurationKeys.LIMITS),
                spec.get(ConfigurationKeys.VALUES),
                alerts,
                connections,
                secrets.found(),
                plugins);
    }

    private Optional<Node> parse(Path path) {
        try {
            return Yaml.parse(path.toString(), Yaml.load(path), problems);
        } catch (IOException failure) {
            problems.error(
                    Position.of(path.toString()), "The configuration cannot be used. " + Unreadable.explain(failure));
            return Optional.empty();
        }
    }

    private Optional<Node> spec(Node document) {
        Placeholders placeholders = new Placeholders(host, folder, secrets, problems);
        Node filled = placeholders.fill(
                use == Configuration.Use.OFFLINE ? new MissingSecrets(placeholders).standIn(document) : document);
        secrets.search(filled);
        return ArgumentSpec.of(KIND, SPEC).readWhatIsValid(filled, reading).get(SPEC);
    }

    private List<DeclaredConnection> connections(Map<String, Node> declared, ClassLoader plugins) {
        if (declared.isEmpty()) {
            return List.of();
        }
        List<ConnectionKind> kinds = Plugins.find(ConnectionKind.class, plugins);
        List<DeclaredConnection> connections = new ArrayList<>();
        declared.forEach((name, node) ->
                DeclaredConnection.read(name, node, kinds, problems).ifPresent(connections::add));
        connections.forEach(connection -> connection.declaredSecrets().forEach(secrets::add));
        return List.copyOf(connections);
    }

    private static void checkJournal(
            String name, Arguments spec, Set<String> declared, List<DeclaredConnection> connections) {
        if (!declared.contains(name)) {
            spec.reject(ConfigurationKeys.JOURNAL, Spelling.unknown("connection", name, new TreeSet<>(declared)));
        } else if (connections.stream()
                .anyMatch(each -> each.name().equals(name) && !each.uri().startsWith(PostgresDialect.PREFIX))) {
            spec.reject(
                    ConfigurationKeys.JOURNAL,
                    "The journal needs PostgreSQL, which the connection \"" + name + "\" is not. Name one whose uri"
                            + " starts with " + PostgresDialect.PREFIX
                            + ", or leave the key out for the embedded journal.");
        }
    }

    private Path defaultDataHome() {
        return host.folderIn("XDG_DATA_HOME")
                .orElseGet(() -> host.homeFolder().resolve(".local/share"))
                .resolve("sluice");
    }

    private static Path absolute(Path path) {
        return path.toAbsolutePath().normalize();
    }
}
