package dev.sluice.operations.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.Node;
import dev.sluice.connections.config.Problem;
import dev.sluice.connections.config.Problems;
import dev.sluice.connections.config.ProblemsException;
import dev.sluice.connections.config.Reading;
import dev.sluice.connections.config.Yaml;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Values;
import dev.sluice.connections.format.Formats;
import dev.sluice.connections.format.Limits;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.Connection;
import dev.sluice.connections.store.ConnectionKind;
import dev.sluice.connections.store.ConnectionSettings;
import dev.sluice.connections.store.Scratch;
import dev.sluice.connections.system.file.LocalFolder;
import dev.sluice.connections.system.memory.MemoryConnection;
import dev.sluice.connections.testing.TestDatabase;
import dev.sluice.connections.testing.TestPostgres;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.operations.spi.BuildContext;
import dev.sluice.operations.spi.Intermediate;
import dev.sluice.operations.spi.Operation;
import dev.sluice.operations.spi.Operations;
import dev.sluice.operations.spi.ProcessingType;
import dev.sluice.operations.spi.Step;
import dev.sluice.operations.spi.SupplierStep;
import dev.sluice.operations.tera.Tera;
import dev.sluice.operations.value.Scope;
import dev.sluice.operations.value.Value;
import dev.sluice.operations.value.ValueTree;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;

/**
 * Builds one step from YAML and runs it against real connections, with no engine.
 *
 * <p>The folders {@code inbox}, {@code out} and the built-in ones lie below the root under their own names, and {@code
 * memory} is there. Databases are added by the test.
 *
 * <pre>{@code
 * try (Bench bench = new Bench(tempDir)) {
 *     Resource input = bench.write("a.csv@inbox", "n\n1\n");
 *     StepRun print = bench.step("print", "format: csv");
 *     print.process(input);
 *     assertThat(print.printed()).isEqualTo("n\n1\n");
 * }
 * }</pre>
 */
public final class Bench implements AutoCloseable {
    private static final ClassLoader PLUGINS = Bench.class.getClassLoader();

    private final Path root;
    private final Formats formats = Formats.load(PLUGINS, Limits.DEFAULT);
    private final TestClock clock = new TestClock();
    private final List<Connection> connections = new ArrayList<>();
    private final MemoryConnection memory;
    private final List<String> warnings = new ArrayList<>();
    private ProcessingType pipelineType = ProcessingType.BATCH;
    private boolean strict = true;
    private boolean first;
    private final ValueTree store = new ValueTree();

    public Bench(Path root) {
        this.root = root;
        this.memory = MemoryConnection.in(root.resolve("scratch"));
        connections.add(memory);
        for (String name : List.of("inbox", "out", "md", "cd", "data-home", "tmp", "home")) {
            add(LocalFolder.of(name, root.resolve(name)));
        }
    }

    public void add(Connection connection) {
        connections.add(connection);
    }

    /** Declares a connection as the configuration would: {@code uri: somewhere, pool-size: 2}. */
    public void connect(String name, String settings) {
        Problems problems = new Problems();
        Node node = parse(settings, problems);
        String uri = ((Node.Scalar) ((Node.Mapping) node).find("uri").orElseThrow()).text();
        ConnectionKind kind = ServiceLoader.load(ConnectionKind.class, PLUGINS).stream()
                .map(ServiceLoader.Provider::get)
                .filter(each -> each.accepts(uri))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("No kind of connection takes " + uri));
        Arguments arguments = ConnectionSettings.COMMON
                .and(kind.arguments())
                .read(node, Reading.standalone(problems))
                .orElseThrow(() -> new ProblemsException(problems.all()));
        add(kind.create(new ConnectionSettings(name, arguments, root, PLUGINS)));
    }

    /** Declares a connection to the database, and gives the database back for the test's own SQL. */
    public TestDatabase connect(String name, TestDatabase database) {
        connect(name, "uri: '" + database.url() + "'");
        return database;
    }

    public TestDatabase sqlite(String name) {
        return connect(name, new TestDatabase("jdbc:sqlite:" + root.resolve(name + ".sqlite")));
    }

    public TestDatabase h2(String name) {
        return connect(name, new TestDatabase("jdbc:h2:" + root.resolve(name) + ";DATABASE_TO_LOWER=TRUE"));
    }

    public TestDatabase duckDb(String name) {
        return connect(name, TestDatabase.duckDb(root.resolve(name + ".duckdb")));
    }

    public TestDatabase postgres(String name) {
        return connect(name, TestPostgres.freshDatabase());
    }

    /** Steps that are built from now on are in a pipeline of this type. */
    public void pipelineType(ProcessingType type) {
        pipelineType = type;
    }

    /** As {@code is-strict: false}. */
    public void lenient() {
        strict = false;
    }

    /** The errors and warnings that checking the step gives. Arguments are a YAML map, or one line of its entries. */
    public List<Problem> problems(String operation, String arguments) {
        Problems problems = new Problems();
        build(operation, arguments, problems);
        return problems.all();
    }

    /** Throws {@link ProblemsException} if the step has an error. */
    public Step build(String operation, String arguments) {
        Problems problems = new Problems();
        return build(operation, arguments, problems).orElseThrow(() -> new ProblemsException(problems.all()));
    }

    /** A run of an intermediate step. */
    public StepRun step(String operation, String arguments) {
        return new StepRun(this, operation, (Intermediate) build(operation, arguments));
    }

    /** A run of a supplier. */
    public SupplierRun supplier(String operation, String arguments) {
        return new SupplierRun(this, (SupplierStep) build(operation, arguments));
    }

    public Catalog catalog() {
        return new Catalog(connections, formats);
    }

    public TestClock clock() {
        return clock;
    }

    /** What steps have warned of while they ran. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    public Resource resource(String uri) {
        return catalog().resolve(uri(uri));
    }

    /** Pinned and with their groups, as {@code select} supplies them. */
    public List<Resource> select(String selector) {
        return catalog().select(uri(selector));
    }

    /** Where a file of one of the bench's own folders is. */
    public Path path(String uri) {
        return root.resolve(uri(uri).connection()).resolve(uri(uri).path());
    }

    /** Writes a file in UTF-8, with its folders. */
    public Resource write(String uri, String text) {
        try {
            Files.createDirectories(path(uri).getParent());
            Files.writeString(path(uri), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return resource(uri);
    }

    public String read(String uri) {
        try {
            return Files.readString(path(uri));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A line for each row, with {@code |} between its values and {@code null} for a null. */
    public static List<String> rows(Resource resource) {
        List<String> lines = new ArrayList<>();
        try (RowReader rows = resource.openRows()) {
            rows.forEach(batch -> {
                for (int row = 0; row < batch.size(); row++) {
                    lines.add(Arrays.stream(batch.row(row))
                            .map(value -> value == null ? "null" : Values.text(value))
                            .collect(joining("|")));
                }
            });
        }
        return lines;
    }

    @Override
    public void close() {
        connections.forEach(Connection::close);
    }

    Scratch scratch() {
        return memory;
    }

    boolean isStrict() {
        return strict;
    }

    /** Puts a value in the store. */
    public Bench give(String path, Value value) {
        store.put(path, value);
        return this;
    }

    /** Whether steps that are built from now on are the first of their pipeline. */
    public Bench asFirstStep(boolean isFirst) {
        first = isFirst;
        return this;
    }

    Scope store() {
        return store.toMap();
    }

    void warn(String message) {
        warnings.add(message);
    }

    private Optional<Step> build(String name, String yaml, Problems problems) {
        Operation operation = Operations.load(PLUGINS).find(name).orElseThrow();
        Node node = parse(yaml, problems);
        Reading reading =
                new Reading(problems, catalog().connectionNames(), Catalog.MANIFEST_FOLDER, formats.attributes());
        BuildContext context =
                new BenchBuild(name, pipelineType, strict, catalog(), problems, first, store(), new Tera(clock()));
        return operation
                .arguments()
                .read(node, reading)
                .flatMap(arguments -> problems.attempt(node.position(), () -> operation.build(arguments, context)));
    }

    private static Node parse(String yaml, Problems problems) {
        String map = yaml.contains("\n") || yaml.startsWith("{") ? yaml : "{" + yaml + "}";
        return Yaml.parse("step.yml", map.getBytes(UTF_8), problems)
                .orElseThrow(() -> new ProblemsException(problems.all()));
    }

    private static DataUri uri(String text) {
        return DataUri.parse(text, Catalog.MANIFEST_FOLDER);
    }
}
