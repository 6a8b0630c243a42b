package dev.sluice.runner.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sluice.connections.config.Node;
import dev.sluice.connections.config.Position;
import dev.sluice.connections.config.ProblemsException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.operations.spi.IoService;
import dev.sluice.runner.api.listener.PipelineListener;
import dev.sluice.runner.site.Configuration;
import dev.sluice.runner.site.Host;
import dev.sluice.runner.site.Overrides;
import dev.sluice.runner.site.Site;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.slf4j.LoggerFactory;

/** Says what a {@link Sluice} is opened with. All of it is optional. */
public final class SluiceBuilder {
    private static final String SLF4J_VERBOSITY = "slf4j.internal.verbosity";

    private final Map<String, Node> connections = new LinkedHashMap<>();
    private final List<PipelineListener> listeners = new ArrayList<>();
    private final List<IoService> io = new ArrayList<>();
    private Optional<Path> file = Optional.empty();
    private Optional<Path> dataHome = Optional.empty();
    private Optional<Writer> output = Optional.empty();

    SluiceBuilder() {}

    /** A {@code sluice.yml}, with the {@code plugins/} beside it. Without this, no file is looked for. */
    public SluiceBuilder configuration(Path configurationFile) {
        file = Optional.of(configurationFile);
        return this;
    }

    /** The folder of the journal, the parking and the archive, in place of the configuration's or the default one. */
    public SluiceBuilder dataHome(Path folder) {
        dataHome = Optional.of(folder);
        return this;
    }

    /** Declares a local folder. */
    public SluiceBuilder connection(String name, Path folder) {
        return connection(name, Map.of("uri", folder));
    }

    /** Declares a connection that needs nothing but its {@code uri}. */
    public SluiceBuilder connection(String name, String uri) {
        return connection(name, Map.of("uri", uri));
    }

    /**
     * Declares a connection, in place of any other of that name.
     *
     * @param settings the keys that it would have in the configuration, with {@linkplain StepDraft#argument plain
     *     values}. No <code>${…}</code> in them is replaced.
     */
    public SluiceBuilder connection(String name, Map<String, ?> settings) {
        connections.put(
                requireNonNull(name),
                PlainValues.toNode(PlainValues.toValue(settings), Position.of("connection " + name)));
        return this;
    }

    /** Those that are attached hear each event in their order, before those that are found. */
    public SluiceBuilder listener(PipelineListener listener) {
        listeners.add(requireNonNull(listener));
        return this;
    }

    /** Those that are attached are told and asked in their order, before those that are found. */
    public SluiceBuilder ioService(IoService service) {
        io.add(requireNonNull(service));
        return this;
    }

    /** Where {@code print} writes, in place of {@link System#out}. Sluice flushes it, and never closes it. */
    public SluiceBuilder output(Writer writer) {
        output = Optional.of(writer);
        return this;
    }

    /**
     * Reads the configuration and loads the plugins. It reaches no database and creates no file.
     *
     * @throws ProblemsException with every mistake in the configuration and the connections
     * @throws InvalidException when a plugin does not load
     */
    public Sluice open() {
        startLoggingQuietly();
        Configuration configuration =
                Configuration.read(file, Host.current(), new Overrides(dataHome, connections, List.of()));
        PrintWriter out = output.map(PrintWriter::new).orElseGet(() -> new PrintWriter(System.out, false, UTF_8));
        return new Sluice(Site.open(configuration, out, listeners, io));
    }

    /** In a program with no logging library, SLF4J would say so on standard error. It reads this property only once. */
    private static synchronized void startLoggingQuietly() {
        boolean hasProvider = System.getProperty(LoggerFactory.PROVIDER_PROPERTY_KEY) != null
                || LoggerFactory.class.getResource("/META-INF/services/org.slf4j.spi.SLF4JServiceProvider") != null;
        if (hasProvider || System.getProperty(SLF4J_VERBOSITY) != null) {
            return;
        }
        System.setProperty(SLF4J_VERBOSITY, "ERROR");
        try {
            LoggerFactory.getILoggerFactory();
        } finally {
            System.clearProperty(SLF4J_VERBOSITY);
        }
    }
}
