package dev.sluice.connections.store;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.Secrets;
import dev.sluice.connections.config.ValueTypes;
import java.net.URI;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A connection as the configuration declares it.
 *
 * @param base the folder that relative paths start from
 * @param plugins where drivers are looked for
 * @param secrets all those of the configuration
 */
public record ConnectionSettings(String name, Arguments arguments, Path base, ClassLoader plugins, Secrets secrets) {
    public static final Argument<String> URI = Argument.of(
                    "uri", ValueTypes.TEXT, "Where the data is: a folder or a URL.")
            .required();
    public static final Argument<Optional<String>> USER = Argument.of("user", ValueTypes.TEXT, "The user to log in as.")
            .aliases("username")
            .optional();
    public static final Argument<Optional<String>> PASSWORD = Argument.of(
                    "password", ValueTypes.TEXT, "That user's password.")
            .secret()
            .optional();
    public static final Argument<Optional<String>> COMMENT = Argument.of(
                    "comment", ValueTypes.TEXT, "What the connection is for.")
            .optional();
    public static final Argument<String> TABULAR_FILE_TYPE = Argument.of(
                    "tabular-file-type", ValueTypes.TEXT, "The extension that rows get when they become a file here.")
            .defaultsTo("csv");

    public static final ArgumentSpec COMMON = ArgumentSpec.of(URI, USER, PASSWORD, COMMENT, TABULAR_FILE_TYPE);

    public ConnectionSettings(String name, Arguments arguments, Path base, ClassLoader plugins) {
        this(name, arguments, base, plugins, Secrets.NONE);
    }

    public String uri() {
        return arguments.get(URI);
    }
}
