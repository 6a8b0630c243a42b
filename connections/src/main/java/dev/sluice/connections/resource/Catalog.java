package dev.sluice.connections.resource;

import dev.sluice.connections.config.Secrets;
import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.format.Formats;
import dev.sluice.connections.runtime.Executable;
import dev.sluice.connections.runtime.Executor;
import dev.sluice.connections.runtime.Fetcher;
import dev.sluice.connections.runtime.Program;
import dev.sluice.connections.runtime.RuntimeContent;
import dev.sluice.connections.runtime.Surroundings;
import dev.sluice.connections.runtime.command.Command;
import dev.sluice.connections.runtime.command.CommandRules;
import dev.sluice.connections.store.Connection;
import dev.sluice.connections.store.Content;
import dev.sluice.connections.store.Scratch;
import dev.sluice.connections.system.file.LocalFolder;
import dev.sluice.connections.system.file.disk.OnDisk;
import dev.sluice.connections.system.http.HttpConnection;
import dev.sluice.connections.uri.DataUri;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds resources by URI. Each run has its own view, with its {@code md}, its {@code memory} and its cancellation. */
public final class Catalog {
    /** The folder of the manifest. */
    public static final String MANIFEST_FOLDER = "md";

    public static final String WORKING_FOLDER = "cd";
    public static final String DATA_HOME = "data-home";
    public static final String MEMORY = "memory";
    public static final String MEMORY_ALIAS = "mem";

    /** The connections that exist without being declared. */
    public static final Set<String> BUILT_IN =
            Set.of(MANIFEST_FOLDER, WORKING_FOLDER, DATA_HOME, MEMORY, MEMORY_ALIAS, "tmp", "home");

    private final Map<String, Connection> connections;
    private final Formats formats;
    private final Cancellation cancellation;
    private final CommandRules commands;

    public Catalog(Collection<? extends Connection> connections, Formats formats) {
        this(
                Stream.concat(connections.stream(), Stream.of(HttpConnection.ofPlainUrls(Secrets.NONE)))
                        .collect(Collectors.toMap(Connection::name, each -> each)),
                formats,
                new Cancellation(),
                CommandRules.DEFAULT);
    }

    private Catalog(
            Map<String, Connection> connections, Formats formats, Cancellation cancellation, CommandRules commands) {
        this.commands = commands;
        this.connections = connections;
        this.formats = formats;
        this.cancellation = cancellation;
    }

    /** A view with one more connection, or with this one in place of its namesake. */
    public Catalog with(Connection connection) {
        Map<String, Connection> more = new HashMap<>(connections);
        more.put(connection.name(), connection);
        return new Catalog(more, formats, cancellation, commands);
    }

    /** A view with this folder as {@code md}. Where the built-in folders are enclosed, so is it. */
    public Catalog withManifestFolder(Path folder) {
        return with(
                connections.get(DATA_HOME) instanceof LocalFolder builtIn
                        ? builtIn.another(MANIFEST_FOLDER, folder)
                        : LocalFolder.of(MANIFEST_FOLDER, folder));
    }

    /** A view whose resources stop reading when this is cancelled. */
    public Catalog with(Cancellation newCancellation) {
        return new Catalog(connections, formats, newCancellation, commands);
    }

    /** A view whose commands run under these rules. */
    public Catalog with(CommandRules rules) {
        return new Catalog(connections, formats, cancellation, rules);
    }

    /** Every name that a URI may use, in order. */
    public Set<String> connectionNames() {
        Set<String> names = new TreeSet<>(BUILT_IN);
        names.addAll(connections.keySet());
        names.remove(DataUri.URL);
        return names;
    }

    /** Those of the connections whose paths are parts of URLs. */
    public Set<String> urlConnectionNames() {
        return connections.values().stream()
                .filter(Fetcher.class::isInstance)
                .map(Connection::name)
                .collect(Collectors.toUnmodifiableSet());
    }

    public Connection connection(String name) {
        Connection connection = connections.get(name.equals(MEMORY_ALIAS) ? MEMORY : name);
        if (connection == null) {
            Set<String> known = connectionNames();
            known.retainAll(connections.keySet());
            throw new InvalidException(Spelling.unknown("connection", name, known));
        }
        return connection;
    }

    /** Every connection that a URI can reach from here, whether or not it has a name to write. */
    public List<Connection> connections() {
        return List.copyOf(connections.values());
    }

    public Formats formats() {
        return formats;
    }

    public Cancellation cancellation() {
        return cancellation;
    }

    /** The resource at this address, whether or not it exists. A resource manifest is only a file here. */
    public Resource resolve(DataUri uri) {
        Connection connection = connection(uri.connection());
        return uri.executable()
                .map(executable -> runtime(resolve(executable), connection))
                .orElseGet(() -> resource(
                        connection instanceof Fetcher server
                                ? RuntimeContent.fetched(server, uri.path(), surroundings())
                                : connection.resolve(uri.path())));
    }

    /**
     * What an author means by an address to read from: as {@link #resolve}, but a resource manifest stands for what it
     * describes, unless a {@linkplain DataUri#hasValues value} chose it. Never pass an address that a wildcard or the
     * journal gave, since a manifest can run commands.
     */
    public Resource source(DataUri named) {
        return allowed(new Sources(this, file -> true).find(named));
    }

    /**
     * Throws an {@link InvalidException} for what is known to be wrong with a selector to read from. This runs nothing,
     * and reads only the local resource manifests that it names.
     */
    public void checkSource(DataUri selector) {
        boolean named = !selector.hasValues() && !selector.glob().hasWildcards();
        try {
            allowed(new Sources(this, file -> named && file.content() instanceof OnDisk).find(selector));
        } catch (DataException | UnavailableException unreadableNow) {
            // The run will tell, if it is still so.
        }
    }

    /** The resources that a selector matches now, in natural order, each with its groups. */
    public List<Resource> select(DataUri selector) {
        if (selector.executable().isPresent()) {
            Connection site = connection(selector.connection());
            return select(selector.executable().get()).stream()
                    .map(found -> runtime(resolve(found.uri()), site).withGroups(found.groups()))
                    .toList();
        }
        if (connection(selector.connection()) instanceof Fetcher server) {
            server.requireSingle(selector.path());
            Resource only = resolve(selector);
            return List.of(only.withGroups(List.of(only.uri().masked().path())));
        }
        return connection(selector.connection()).select(selector.glob()).stream()
                .map(match -> resource(match.content()).withGroups(match.groups()))
                .toList();
    }

    /** A handle to content that was made rather than found. */
    public Resource resource(Content content) {
        return new Resource(this, content);
    }

    /** The executable as it runs on a connection. Nothing runs yet. */
    public Resource runtime(Resource executable, Connection site) {
        return runtime(executable, site.name(), programOn(site));
    }

    Resource runtime(Resource executable, String connection, Program program) {
        return resource(RuntimeContent.of(
                new Executable(executable.content(), executable.logicalName()), connection, program, surroundings()));
    }

    private Surroundings surroundings() {
        return new Surroundings(this::connection, formats, cancellation, () -> (Scratch) connection(MEMORY));
    }

    private Program programOn(Connection site) {
        if (site instanceof Executor executor) {
            return executor.program();
        } else if (site instanceof LocalFolder folder) {
            return new Command(folder, commands);
        }
        throw new InvalidException("Nothing can be run on the connection " + site.name()
                + ". After the parentheses, name a database for SQL, a local folder for a command,"
                + " or a web server for a request.");
    }

    private static Resource allowed(Resource source) {
        if (source.content() instanceof RuntimeContent runtime) {
            runtime.requireAllowed();
        }
        return source;
    }
}
