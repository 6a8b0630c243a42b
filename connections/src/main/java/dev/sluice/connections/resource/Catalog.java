package dev.sluice.connections.resource;

import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.format.Formats;
import dev.sluice.connections.store.Connection;
import dev.sluice.connections.store.Content;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.connections.uri.Glob;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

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

    public Catalog(Collection<? extends Connection> connections, Formats formats) {
        this(
                connections.stream().collect(Collectors.toMap(Connection::name, each -> each)),
                formats,
                new Cancellation());
    }

    private Catalog(Map<String, Connection> connections, Formats formats, Cancellation cancellation) {
        this.connections = connections;
        this.formats = formats;
        this.cancellation = cancellation;
    }

    /** A view with one more connection, or with this one in place of its namesake. */
    public Catalog with(Connection connection) {
        Map<String, Connection> more = new HashMap<>(connections);
        more.put(connection.name(), connection);
        return new Catalog(more, formats, cancellation);
    }

    /** A view whose resources stop reading when this is cancelled. */
    public Catalog with(Cancellation newCancellation) {
        return new Catalog(connections, formats, newCancellation);
    }

    /** Every name that a URI may use, in order. */
    public Set<String> connectionNames() {
        Set<String> names = new TreeSet<>(BUILT_IN);
        names.addAll(connections.keySet());
        return names;
    }

    public Connection connection(String name) {
        Connection connection = connections.get(name.equals(MEMORY_ALIAS) ? MEMORY : name);
        if (connection == null) {
            throw unknownConnection(name, new TreeSet<>(connections.keySet()));
        }
        return connection;
    }

    public Formats formats() {
        return formats;
    }

    public Cancellation cancellation() {
        return cancellation;
    }

    /** The resource at this address, whether or not it exists. */
    public Resource resolve(DataUri uri) {
        return resource(connection(uri.connection()).resolve(uri.path()));
    }

    /** The resources that a selector matches now, in natural order, each with its groups. */
    public List<Resource> select(DataUri selector) {
        return connection(selector.connection()).select(Glob.parse(selector.path())).stream()
                .map(match -> resource(match.content()).withGroups(match.groups()))
                .toList();
    }

    /** A handle to content that was made rather than found. */
    public Resource resource(Content content) {
        return new Resource(this, content);
    }

    static InvalidException unknownConnection(String name, Set<String> known) {
        return new InvalidException(Spelling.unknown("connection", name, known));
    }
}
