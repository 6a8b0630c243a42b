package dev.sluice.runner.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.runner.cli.Main;
import dev.sluice.runner.manifest.Checked;
import dev.sluice.runner.pipeline.Pipeline;
import dev.sluice.runner.site.Configuration;
import dev.sluice.runner.site.Host;
import dev.sluice.runner.site.Site;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;

/**
 * A site in a temporary folder: {@code sluice.yml}, the folders {@code pipelines} and {@code home} (its data-home), and
 * the connections {@code inbox}, {@code out} and the SQLite database {@code db}. Paths are from its root, which is also
 * the working folder of its commands. Close it, and all that it opened or started ends.
 */
public final class TestSite implements AutoCloseable {
    private final Path root;
    private final Map<String, String> settings = new LinkedHashMap<>();
    private final Map<String, String> connections = new LinkedHashMap<>();
    private final Map<String, String> variables = new HashMap<>();
    private final StringWriter printed = new StringWriter();
    private final List<Site> sites = new ArrayList<>();
    private final List<SluiceProcess> processes = new ArrayList<>();

    /** What a command did. */
    public record Result(int exitCode, String out, String err) {}

    public TestSite(Path root) {
        this.root = root;
        for (String folder : List.of("pipelines", "home", "inbox", "out")) {
            io(() -> Files.createDirectories(path(folder)));
        }
        variables.put("SLUICE_CONFIG", path("sluice.yml").toString());
        settings.putAll(Map.of("pipelines", "pipelines", "data-home", "home", "listen", "127.0.0.1:0"));
        connections.put("inbox", "{uri: inbox}");
        connections.put("out", "{uri: out}");
        connection("db", "{uri: 'jdbc:sqlite:" + path("db.sqlite") + "'}");
    }

    /** A manifest around the body of its {@code spec}, which thus starts on line 3. */
    public static String manifest(String spec) {
        return "kind: pipeline\nspec:\n" + spec.indent(2);
    }

    /** Sets a key of the configuration to a YAML value. */
    public TestSite setting(String key, String yaml) {
        settings.put(key, yaml);
        return writeConfiguration();
    }

    /** Declares or replaces a connection, as a YAML map on one line: <code>{uri: archive}</code>. */
    public TestSite connection(String name, String yaml) {
        connections.put(name, yaml);
        return writeConfiguration();
    }

    /** Sets a variable in the environment of its commands. */
    public TestSite variable(String name, String value) {
        variables.put(name, value);
        return this;
    }

    public Path root() {
        return root;
    }

    public Path path(String relative) {
        return root.resolve(relative);
    }

    /** Puts the whole file in place at once, by a rename. */
    public Path write(String relative, String content) {
        return write(relative, content.getBytes(UTF_8));
    }

    public Path write(String relative, byte[] content) {
        return io(() -> {
            Path file = path(relative);
            Files.createDirectories(file.getParent());
            Path draft = Files.write(Files.createTempFile(root, ".draft", ""), content);
            return Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        });
    }

    /** Writes {@code pipelines/NAME.yml} from the body of its {@code spec}. */
    public Path deploy(String name, String spec) {
        return write("pipelines/" + name + ".yml", manifest(spec));
    }

    public String read(String relative) {
        return io(() -> Files.readString(path(relative)));
    }

    /** The sorted paths of the files below a folder, hidden ones too; none if it is missing. */
    public List<String> files(String relative) {
        Path folder = path(relative);
        List<String> found = new ArrayList<>();
        collect(folder.toFile(), "", found);
        return found.stream().sorted().toList();
    }

    /** Runs a statement on {@code db}, and gives a query's rows with {@code |} between their values. */
    public List<String> sql(String sql) {
        String url = "jdbc:sqlite:" + path("db.sqlite") + "?busy_timeout=10000";
        try (java.sql.Connection db = DriverManager.getConnection(url);
                Statement statement = db.createStatement()) {
            List<String> rows = new ArrayList<>();
            if (statement.execute(sql)) {
                ResultSet result = statement.getResultSet();
                while (result.next()) {
                    StringJoiner row = new StringJoiner("|");
                    for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
                        row.add(result.getString(column));
                    }
                    rows.add(row.toString());
                }
            }
            return rows;
        } catch (SQLException failure) {
            throw new IllegalStateException(sql, failure);
        }
    }

    public Host host() {
        return new Host(Map.copyOf(variables), root, Optional.empty());
    }

    public Configuration configuration() {
        return Configuration.find(Optional.empty(), host(), Configuration.Use.REAL);
    }

    /** Opens the site anew, as another process would. */
    public Site open() {
        Site site = Site.open(configuration(), new PrintWriter(printed));
        sites.add(site);
        return site;
    }

    /** The site that was opened last, or else a new one. */
    public Site site() {
        return sites.isEmpty() ? open() : sites.get(sites.size() - 1);
    }

    /** What the steps of the opened sites have printed. */
    public String printed() {
        return printed.toString();
    }

    /** Checks {@code NAME.yml} in the root, written from the body of its {@code spec}, against {@link #site}. */
    public Checked check(String name, String spec) {
        return site().manifests().read(write(name + ".yml", manifest(spec)));
    }

    /** As {@link #check}, for a pipeline that must be valid. */
    public Pipeline pipeline(String name, String spec) {
        return check(name, spec).orElseThrow();
    }

    /** Runs the command in this process. */
    public Result sluice(String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exitCode = Main.run(List.of(arguments), host(), new PrintWriter(out), new PrintWriter(err));
        return new Result(exitCode, out.toString(), err.toString());
    }

    /** Starts the command as a process of its own. */
    public SluiceProcess start(String... arguments) {
        return startUnder(List.of(), arguments);
    }

    /** As {@link #start}, through a command that sets something up and then executes the rest of its arguments. */
    public SluiceProcess startUnder(List<String> wrapper, String... arguments) {
        return track(io(() -> SluiceProcess.start(root, variables, wrapper, List.of(arguments), true)));
    }

    /** As {@link #start}, with its standard input left open. */
    public SluiceProcess startWithInput(String... arguments) {
        return track(io(() -> SluiceProcess.start(root, variables, List.of(), List.of(arguments), false)));
    }

    private SluiceProcess track(SluiceProcess process) {
        processes.add(process);
        return process;
    }

    @Override
    public void close() {
        processes.forEach(SluiceProcess::kill);
        sites.forEach(Site::close);
    }

    private TestSite writeConfiguration() {
        StringBuilder text = new StringBuilder("kind: sluice\nspec:\n");
        settings.forEach((key, value) -> text.append("  " + key + ": " + value + "\n"));
        text.append("  connections:\n");
        connections.forEach((name, value) -> text.append("    " + name + ": " + value + "\n"));
        write("sluice.yml", text.toString());
        return this;
    }

    /** Unlike {@link Files#walk}, it does not fail on a file that a running pipeline has just taken away. */
    private static void collect(File folder, String prefix, List<String> found) {
        for (File entry : Objects.requireNonNullElse(folder.listFiles(), new File[0])) {
            if (entry.isDirectory()) {
                collect(entry, prefix + entry.getName() + "/", found);
            } else {
                found.add(prefix + entry.getName());
            }
        }
    }

    static <T> T io(FileWork<T> work) {
        try {
            return work.get();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    interface FileWork<T> {
        T get() throws IOException;
    }
}
