package dev.sluice.runner.site;

import dev.sluice.connections.config.ProblemsException;
import dev.sluice.connections.config.Secrets;
import dev.sluice.connections.format.Limits;
import dev.sluice.connections.runtime.command.CommandRules;
import dev.sluice.operations.value.MapValue;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A site's settings, with every path absolute.
 *
 * @param file empty when there is none, and all is at its default
 * @param folder what relative paths in it start from
 * @param journal the name of a declared PostgreSQL connection; empty for the embedded journal
 * @param token never empty text
 * @param plugins sees the class path and the jars in {@code plugins/} beside the file
 */
public record Configuration(
        Optional<Path> file,
        Path folder,
        Host host,
        Path pipelines,
        Path dataHome,
        Optional<String> journal,
        Duration lease,
        ListenAddress listen,
        Optional<String> token,
        Duration shutdownTimeout,
        CommandRules commands,
        Limits limits,
        MapValue values,
        List<AlertTarget> alerts,
        List<DeclaredConnection> connections,
        Secrets secrets,
        ClassLoader plugins) {

    private static final String USUAL_PLACE = "config/sluice.yml";

    /** What a command does with the connections. */
    public enum Use {
        REAL,
        /** It reaches none of them, so their secrets need not be set. */
        OFFLINE
    }

    /**
     * Reads the file that was named, else that of {@code SLUICE_CONFIG}, else {@code config/sluice.yml} under the
     * working folder, then under the installation. With none of them, all is at its default.
     *
     * @throws ProblemsException with every mistake in the file
     */
    public static Configuration find(Optional<String> named, Host host, Use use) {
        return find(named, host, use, List.of());
    }

    /** The same, which also knows the secrets among these {@link Overrides#assignments}. */
    public static Configuration find(Optional<String> named, Host host, Use use, List<String> assignments) {
        Optional<Path> file = named.or(() -> host.variable("SLUICE_CONFIG"))
                .map(host::resolve)
                .or(() -> Stream.concat(Stream.of(host.workingFolder()), host.installation().stream())
                        .map(folder -> folder.resolve(USUAL_PLACE))
                        .filter(Files::exists)
                        .findFirst());
        return new ConfigurationReader(file, host, new Overrides(Optional.empty(), Map.of(), assignments), use).read();
    }

    /** Reads this file or none, and looks for no other. */
    public static Configuration read(Optional<Path> file, Host host, Overrides overrides) {
        return new ConfigurationReader(file, host, overrides, Use.REAL).read();
    }

    /** Shows none of the secrets. */
    @Override
    public String toString() {
        return file.map(Path::toString).orElse("the default configuration");
    }
}
