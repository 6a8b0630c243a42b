package dev.sluice.runner.site;

import dev.sluice.connections.config.Problems;
import dev.sluice.connections.config.ProblemsException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.format.Formats;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.store.Connection;
import dev.sluice.connections.system.file.LocalFolder;
import dev.sluice.connections.system.http.HttpConnection;
import dev.sluice.operations.spi.IoService;
import dev.sluice.operations.spi.Operations;
import dev.sluice.runner.api.listener.PipelineListener;
import dev.sluice.runner.audience.Audience;
import dev.sluice.runner.journal.Journal;
import dev.sluice.runner.journal.postgres.PostgresJournal;
import dev.sluice.runner.journal.sqlite.SqliteJournal;
import dev.sluice.runner.manifest.ManifestReader;
import dev.sluice.runner.scope.Environment;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A configuration put to use. Opening one touches no data and creates nothing. */
public final class Site implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Site.class);

    private final Configuration configuration;
    private final List<Connection> connections;
    private final Operations operations;
    private final Catalog catalog;
    private final PrintWriter out;
    private final Audience audience;
    private final List<IoService> io;
    private final Optional<Journal> sharedJournal;
    private @Nullable Environment environment;

    private Site(Configuration configuration, PrintWriter out, List<PipelineListener> listeners, List<IoService> io) {
        ClassLoader plugins = configuration.plugins();
        Formats formats = Plugins.load(() -> Formats.load(plugins, configuration.limits()));
        this.configuration = configuration;
        this.operations = Plugins.load(() -> Operations.load(plugins));
        this.audience = new Audience(withFound(listeners, PipelineListener.class, plugins), configuration.secrets());
        this.io = withFound(io, IoService.class, plugins);
        this.connections = connect(configuration);
        this.catalog = new Catalog(connections, formats)
                .with(HttpConnection.ofPlainUrls(configuration.secrets()))
                .with(configuration.commands());
        this.out = out;
        // It must sign the connections before any is used.
        this.sharedJournal = configuration
                .journal()
                .map(name -> PostgresJournal.on(
                        catalog.connection(name),
                        connections,
                        configuration.lease(),
                        configuration.dataHome(),
                        Clock.systemUTC()));
    }

    /**
     * Loads the plugins, and creates the connections.
     *
     * @param out where steps print
     * @throws InvalidException when a connection refuses its settings, or a plugin does not load
     */
    public static Site open(Configuration configuration, PrintWriter out) {
        return open(configuration, out, List.of(), List.of());
    }

    /** As {@link #open(Configuration, PrintWriter)}, with listeners and IO services that come before those found. */
    public static Site open(
            Configuration configuration, PrintWriter out, List<PipelineListener> listeners, List<IoService> io) {
        return new Site(configuration, out, listeners, io);
    }

    public Configuration configuration() {
        return configuration;
    }

    /** What runs share. It is made at the first call, so that a mere check has no journal. */
    public synchronized Environment environment() {
        if (environment == null) {
            Path dataHome = configuration.dataHome();
            Journal journal = sharedJournal.orElseGet(() -> SqliteJournal.in(dataHome, Clock.systemUTC()));
            environment = new Environment(catalog, journal, dataHome, configuration.secrets(), out, io);
        }
        return environment;
    }

    /** The connections and formats, with no journal. */
    public Catalog catalog() {
        return catalog;
    }

    public Operations operations() {
        return operations;
    }

    public Formats formats() {
        return catalog.formats();
    }

    /** The listeners that were attached or found. They hear the checks and runs that they are given to. */
    public Audience audience() {
        return audience;
    }

    public ManifestReader manifests() {
        return new ManifestReader(operations, catalog, configuration.values());
    }

    /** The declared ones in their written order, and then the built-in folders. */
    public List<Connection> connections() {
        return connections;
    }

    @Override
    public synchronized void close() {
        for (Connection connection : connections) {
            try {
                connection.close();
            } catch (RuntimeException failure) {
                LOG.warn("The connection {} did not close cleanly.", connection.name(), failure);
            }
        }
        if (environment != null) {
            environment.journal().close();
        }
    }

    private static <T> List<T> withFound(List<T> attached, Class<T> service, ClassLoader plugins) {
        return Stream.concat(attached.stream(), Plugins.find(service, plugins).stream())
                .toList();
    }

    private static List<Connection> connect(Configuration configuration) {
        Problems problems = new Problems();
        List<Connection> connections = new ArrayList<>();
        for (DeclaredConnection declared : configuration.connections()) {
            declared.create(configuration.folder(), configuration.plugins(), configuration.secrets(), problems)
                    .ifPresent(connections::add);
        }
        if (problems.errorCount() > 0) {
            connections.forEach(Connection::close);
            throw new ProblemsException(problems.all());
        }
        problems.all().forEach(warning -> LOG.warn("{}: {}", warning.position(), warning.message()));

        Host host = configuration.host();
        connections.add(
                LocalFolder.of(Catalog.WORKING_FOLDER, host.workingFolder().toAbsolutePath()));
        connections.add(LocalFolder.of(Catalog.DATA_HOME, configuration.dataHome()));
        connections.add(LocalFolder.of("home", host.homeFolder()));
        connections.add(LocalFolder.of("tmp", host.temporaryFolder()));
        return List.copyOf(connections);
    }
}
