package dev.sluice.runner.pipelinetest;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.config.Node;
import dev.sluice.connections.config.Position;
import dev.sluice.connections.config.Problem;
import dev.sluice.connections.config.ProblemsException;
import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.format.MediaType;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.store.ByteContent;
import dev.sluice.connections.system.file.LocalFolder;
import dev.sluice.connections.system.file.disk.OnDisk;
import dev.sluice.connections.system.file.disk.Root;
import dev.sluice.connections.system.http.HttpConnection;
import dev.sluice.connections.system.http.Responder;
import dev.sluice.connections.topic.Publisher;
import dev.sluice.connections.topic.TopicConnection;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.runner.engine.Engine;
import dev.sluice.runner.engine.Timing;
import dev.sluice.runner.event.Outcome;
import dev.sluice.runner.manifest.Unreadable;
import dev.sluice.runner.pipeline.Pipeline;
import dev.sluice.runner.pipelinetest.file.Addressed;
import dev.sluice.runner.pipelinetest.file.Given;
import dev.sluice.runner.pipelinetest.file.Sample;
import dev.sluice.runner.pipelinetest.sandbox.Sandbox;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Puts what a case is given into its sandbox.
 *
 * @param catalog that of the sandbox, with the pipeline's {@code md}
 */
record Setup(Sandbox sandbox, Catalog catalog, Timing timing) {
    private static final Pattern JSON_START = Pattern.compile("\\s*[\\[{]");

    private interface Putting {
        void put(DataUri uri, Sample sample) throws IOException;
    }

    /** What cannot be put in is a {@link ProblemsException} at its place in the test file. */
    void put(Given given) {
        putEach(given.files(), this::putFile);
        putEach(given.sql(), this::runSql);
        putEach(given.tables(), this::loadTable);
    }

    private static void putEach(List<Addressed<Sample>> entries, Putting putting) {
        for (Addressed<Sample> entry : entries) {
            try {
                putting.put(entry.uri(), entry.content());
            } catch (IOException failure) {
                throw refusal(entry, Unreadable.explain(failure));
            } catch (SluiceException failure) {
                throw refusal(entry, failure.getMessage());
            }
        }
    }

    private void putFile(DataUri uri, Sample sample) throws IOException {
        if (catalog.connection(uri.connection()) instanceof HttpConnection server) {
            URI url = server.locate(uri.path());
            ByteContent body =
                    LocalFolder.file(sample.copyTo(sandbox.newFolder().resolve(sample.name())));
            sandbox.web()
                    .serve(
                            url,
                            new Responder.Reply(typeOfAnswer(url, sample), () -> body.open(catalog.cancellation())));
        } else if (catalog.connection(uri.connection()) instanceof TopicConnection topics) {
            try (Publisher publisher = topics.publisher(catalog.cancellation());
                    BufferedReader lines = new BufferedReader(new InputStreamReader(sample.open(), UTF_8))) {
                lines.lines().forEach(line -> publisher.send(uri.path(), null, line.getBytes(UTF_8)));
                publisher.flush();
            }
        } else {
            sample.copyTo(((OnDisk) catalog.resolve(uri).content()).location());
        }
    }

    /** A server says what it answers with. Here the URL's extension says it, or else the sample does. */
    private MediaType typeOfAnswer(URI url, Sample sample) {
        MediaType ofUrl = catalog.formats().mediaTypeOf(Root.nameOf(url.getPath()));
        if (!ofUrl.equals(MediaType.BYTES)) {
            return ofUrl;
        }
        boolean json = sample instanceof Sample.Inline inline
                && JSON_START.matcher(inline.text()).lookingAt();
        return json ? MediaType.parse("json") : catalog.formats().mediaTypeOf(sample.name());
    }

    private void runSql(DataUri database, Sample sample) throws IOException {
        Path folder = sandbox.newFolder();
        sample.copyTo(folder.resolve("given.sql"));
        run(folder, "(given.sql@md)" + database, step("execute"));
    }

    /** As a pipeline would, so that the table gets the types that it would really have. */
    private void loadTable(DataUri table, Sample sample) throws IOException {
        Path folder = sandbox.newFolder();
        sample.copyTo(folder.resolve(sample.name()));
        run(folder, "*", step("insert", "target-data-uri", table.toString().replace("$", "$$")));
    }

    private void run(Path folder, String selector, Node step) {
        Node steps = new Node.Sequence(List.of(step("select", "data-selector", selector), step), nowhere());
        Pipeline pipeline = sandbox.manifests()
                .readDocument("given", folder, map(Map.of("pipeline", steps)))
                .orElseThrow();
        Outcome outcome = new Engine(sandbox.environment(List.of()), timing)
                .drain(pipeline, List.of())
                .outcome()
                .join();
        if (outcome.error().isPresent()) {
            throw outcome.error().get();
        }
    }

    private static Node step(String operation) {
        return map(Map.of("operation", text(operation)));
    }

    private static Node step(String operation, String argument, String value) {
        return map(Map.of("operation", text(operation), "arguments", map(Map.of(argument, text(value)))));
    }

    private static Node map(Map<String, Node> values) {
        return new Node.Mapping(
                values.entrySet().stream()
                        .map(each -> new Node.Entry(text(each.getKey()), each.getValue()))
                        .toList(),
                nowhere());
    }

    private static Node.Scalar text(String text) {
        return new Node.Scalar(text, false, nowhere());
    }

    private static Position nowhere() {
        return Position.of("given");
    }

    private static ProblemsException refusal(Addressed<Sample> entry, String reason) {
        return new ProblemsException(
                List.of(new Problem(Problem.Severity.ERROR, entry.position(), "This cannot be given. " + reason)));
    }
}
