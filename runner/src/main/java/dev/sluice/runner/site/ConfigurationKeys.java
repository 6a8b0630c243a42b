package dev.sluice.runner.site;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Node;
import dev.sluice.connections.config.Shape;
import dev.sluice.connections.config.ValueType;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.format.Limits;
import dev.sluice.operations.value.MapValue;
import dev.sluice.runner.manifest.names.Constants;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What {@code spec} may hold in a configuration file. */
public final class ConfigurationKeys {
    private static final ValueType<Path> FOLDER = ValueTypes.single("path", ConfigurationKeys::path);

    static final Argument<Optional<Path>> PIPELINES = Argument.of(
                    "pipelines", FOLDER, "The folder whose manifests the service runs.")
            .optional("`pipelines` under the working folder");
    static final Argument<Optional<Path>> DATA_HOME = Argument.of(
                    "data-home", FOLDER, "The folder of the embedded journal, the parking and the archive.")
            .optional("`$XDG_DATA_HOME/sluice`, else `~/.local/share/sluice`");
    static final Argument<Optional<String>> JOURNAL = Argument.of(
                    "journal",
                    ValueTypes.TEXT,
                    "The PostgreSQL connection that holds the journal. Nodes that name the same database share the work.")
            .optional("the embedded journal in `data-home`");
    static final Argument<Duration> LEASE = Argument.of(
                    "lease",
                    ValueTypes.DURATION.map(ConfigurationKeys::lease),
                    "With `journal`, how soon the work of a node that is dead, paused or cut off is taken over.")
            .defaultsTo("15s");
    static final Argument<ListenAddress> LISTEN = Argument.of(
                    "listen",
                    ValueTypes.single("host:port", ListenAddress::parse),
                    "Where the service answers HTTP. Port 0 takes a free one.")
            .defaultsTo("127.0.0.1:8710");
    static final Argument<Optional<String>> TOKEN = Argument.of(
                    "token",
                    ValueTypes.TEXT,
                    "What the HTTP API asks of its callers. Without one, the service listens only on loopback.")
            .secret()
            .optional();
    static final Argument<Duration> SHUTDOWN_TIMEOUT = Argument.of(
                    "shutdown-timeout",
                    ValueTypes.DURATION,
                    "How long a pipeline that is stopped or replaced has to finish what it holds."
                            + " The rest is rolled back.")
            .defaultsTo("30s");
    static final Argument<Boolean> ALLOW_COMMANDS = Argument.of(
                    "allow-commands",
                    ValueTypes.BOOLEAN,
                    "Whether pipelines may run commands of the operating system. When false, one that would is refused.")
            .defaultsTo("true");
    static final Argument<Limits> LIMITS = Argument.of("limits", Limits.TYPE, "The bounds on what a file may hold.")
            .orElse(Limits.DEFAULT, "");
    static final Argument<MapValue> VALUES = Argument.of(
                    "values", Constants.TYPE, "Constants for the store of every pipeline.")
            .orElse(Constants.NONE, "");
    static final Argument<List<AlertTarget>> ALERTS = Argument.of(
                    "alerts", AlertTarget.LIST, "The webhooks that the service tells of failures and notifications.")
            .orElse(List.of(), "");
    static final Argument<Map<String, Node>> CONNECTIONS = Argument.of(
                    "connections",
                    ValueTypes.mapOf(new ValueType<>(new Shape.Named("connection"), ValueTypes.ANY.reader())),
                    "The places that data URIs can name, each under its name.")
            .orElse(Map.of(), "");

    public static final ArgumentSpec SPEC = ArgumentSpec.of(
            PIPELINES,
            DATA_HOME,
            JOURNAL,
            LEASE,
            LISTEN,
            TOKEN,
            SHUTDOWN_TIMEOUT,
            ALLOW_COMMANDS,
            LIMITS,
            VALUES,
            ALERTS,
            CONNECTIONS);

    private ConfigurationKeys() {}

    private static Duration lease(Duration lease) {
        if (lease.compareTo(Duration.ofSeconds(1)) < 0) {
            throw new InvalidException("A lease must last 1s or more, or healthy nodes would lose their work.");
        }
        return lease;
    }

    private static Path path(String text) {
        if (text.isBlank()) {
            throw new InvalidException("This path is empty. Name a folder, or leave the key out.");
        }
        try {
            return Path.of(text);
        } catch (InvalidPathException refused) {
            throw new InvalidException("This is not a path: " + refused.getReason() + ".", refused);
        }
    }
}
