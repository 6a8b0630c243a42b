package dev.sluice.runner.site;

import static java.util.Objects.requireNonNull;

import dev.sluice.connections.failure.InvalidException;
import dev.sluice.runner.manifest.Unreadable;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The jars that a site adds to Sluice: operations, formats, kinds of connection, listeners, IO services and JDBC drivers. */
final class Plugins {

    private Plugins() {}

    static ClassLoader classPath() {
        return requireNonNull(Plugins.class.getClassLoader());
    }

    /** The loader is never closed: a driver keeps threads, which load classes until the process ends. */
    static ClassLoader in(Path folder) {
        if (!Files.isDirectory(folder)) {
            return classPath();
        }
        try (Stream<Path> entries = Files.list(folder)) {
            List<URL> jars = new ArrayList<>();
            for (Path jar : entries.filter(Plugins::isJar).sorted().toList()) {
                jars.add(jar.toUri().toURL());
            }
            return new URLClassLoader("plugins", jars.toArray(URL[]::new), classPath());
        } catch (IOException failure) {
            throw new InvalidException(folder + ": " + Unreadable.explain(failure), failure);
        }
    }

    /** Runs a {@link ServiceLoader}, and explains a plugin that does not load. */
    static <T> T load(Supplier<T> services) {
        try {
            return services.get();
        } catch (ServiceConfigurationError | LinkageError broken) {
            throw new InvalidException(
                    "A plugin cannot be loaded: " + broken.getMessage()
                            + ". Mend its jar in plugins/ beside the configuration, or take it out.",
                    broken);
        }
    }

    /** One instance of each provider of a service, in the order of the class path and then of the jars' names. */
    static <T> List<T> find(Class<T> service, ClassLoader plugins) {
        return load(() -> ServiceLoader.load(service, plugins).stream()
                .map(ServiceLoader.Provider::get)
                .toList());
    }

    private static boolean isJar(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".jar");
    }
}
