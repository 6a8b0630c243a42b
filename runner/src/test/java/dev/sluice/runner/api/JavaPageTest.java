package dev.sluice.runner.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sluice.operations.spi.IoService;
import dev.sluice.runner.api.listener.PipelineListener;
import dev.sluice.runner.testing.SluiceProcess;
import dev.sluice.runner.testing.TestSite;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;

/** Compiles and runs the examples of {@code docs/java.md}, and other plugins in the same way. */
class JavaPageTest extends ApiFixture {
    private static final String CLASS_PATH = System.getProperty("java.class.path");

    private static final String WITNESS = """
            import dev.sluice.operations.spi.IoService;
            import dev.sluice.runner.api.listener.PipelineListener;
            import dev.sluice.runner.api.result.RunOutcome;
            import java.util.Optional;

            public class Witness implements PipelineListener, IoService {
                public void beforeCompile(String pipeline) { System.out.println("compiling " + pipeline); }
                public void beforePipeline(String pipeline) { throw new IllegalStateException("on purpose"); }
                public void afterPipeline(String pipeline, RunOutcome outcome) { System.out.println(outcome.status()); }
                public void notify(Message message) { System.out.println("heard " + message.text()); }
                public Optional<String> prompt(Message question) { return Optional.of("42"); }
            }
            """;

    @Test
    void theEmbeddingProgramPrintsItsOwnLinesAndNothingElse() throws Exception {
        site.write("inbox/orders.csv", "city,amount\nPerth,2.00\nOsaka,10.50\nPerth,0.25\n");
        // As Maven would resolve it for a program with no logging library.
        String libraries = Stream.of(CLASS_PATH.split(File.pathSeparator, -1))
                .filter(jar -> !jar.contains("logback"))
                .collect(joining(File.pathSeparator));
        Path classes = compile("Totals", block("java", "class Totals"));

        Process program = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-Djava.io.tmpdir=" + site.path("out"),
                        "-cp",
                        classes + File.pathSeparator + libraries,
                        "Totals",
                        "inbox")
                .directory(site.root().toFile())
                .redirectErrorStream(true)
                .redirectOutput(site.path("said").toFile())
                .start();
        try {
            assertThat(program.waitFor(2, TimeUnit.MINUTES))
                    .as("it ends by itself")
                    .isTrue();
        } finally {
            program.destroyForcibly();
        }

        Path table = site.root().toRealPath().resolve("inbox/results/read_orders.csv");
        assertThat(site.read("said").lines()).containsExactly("Total: 12.75", "3 orders in " + table);
        assertThat(table).hasSameTextualContentAs(site.path("inbox/orders.csv"));
    }

    @Test
    void theCustomOperationRunsFromAJarInPlugins() throws IOException {
        String services = block("properties", "META-INF");
        install(
                compile("Mask", block("java", "class Mask")),
                Map.of(services.lines().findFirst().orElseThrow().substring(2), services));
        site.write("inbox/cards.csv", "owner,Number\nAda,4111222233334444\nBo,\n");
        site.write("job.yml", block("yaml", "operation: mask"));

        SluiceProcess run = site.start("run", "job.yml");

        assertThat(run.exitCode()).as(run::err).isZero();
        assertThat(run.out()).isEqualTo("Masked 2 cards\n");
        assertThat(site.read("out/cards.csv").lines()).containsExactly("owner,Number", "Ada,************4444", "Bo,");

        site.write("inbox/cards.csv", "owner\nAda\n");
        assertThat(site.sluice("run", "job.yml").err())
                .contains("\"number\" names no single column. The columns are: owner.");
    }

    @Test
    void listenersAndIoServicesInPluginsServeRunAndServe() throws IOException {
        install(
                compile("Witness", WITNESS),
                Map.of(
                        "META-INF/services/" + PipelineListener.class.getName(), "Witness",
                        "META-INF/services/" + IoService.class.getName(), "Witness"));
        site.deploy("job", """
                steps:
                  - {operation: prompt, arguments: {message: "How many?"}}
                  - {operation: notify, arguments: {message: "got {{ prompt.answer }}"}}
                """);

        SluiceProcess run = site.start("run", "pipelines/job.yml");
        assertThat(run.exitCode()).as(run::err).isZero();
        assertThat(run.out().lines()).containsExactly("compiling job", "heard got 42", "got 42", "COMPLETED");

        SluiceProcess service = site.start("serve");
        await().atMost(Duration.ofMinutes(1)).until(() -> service.out().contains("COMPLETED"));
        assertThat(service.out().lines()).containsExactly("compiling job", "heard got 42", "COMPLETED");
        assertThat(service.err()).contains("Notification: got 42", "The listener Witness failed");
    }

    @Test
    void aListenerThatDoesNotLoadIsNamed() throws IOException {
        install(site.path("out"), Map.of("META-INF/services/" + PipelineListener.class.getName(), "com.example.Gone"));

        TestSite.Result result = site.sluice("check");

        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.err()).contains("A plugin cannot be loaded", "com.example.Gone");
    }

    private static String block(String language, String containing) throws IOException {
        return Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(Files.readString(Path.of("../docs/java.md")))
                .results()
                .map(found -> found.group(1))
                .filter(text -> text.contains(containing))
                .findFirst()
                .orElseThrow();
    }

    private Path compile(String name, String source) {
        Path classes = site.path("classes");
        ByteArrayOutputStream complaints = new ByteArrayOutputStream();
        int exitCode = ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        complaints,
                        complaints,
                        "-proc:none",
                        "-cp",
                        CLASS_PATH,
                        "-d",
                        classes.toString(),
                        site.write(name + ".java", source).toString());
        assertThat(exitCode).as(() -> complaints.toString(UTF_8)).isZero();
        return classes;
    }

    private void install(Path classes, Map<String, String> texts) throws IOException {
        String folder = site.root().relativize(classes).toString();
        texts.forEach((name, text) -> site.write(folder + "/" + name, text));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JarOutputStream jar = new JarOutputStream(bytes)) {
            for (String name : site.files(folder)) {
                jar.putNextEntry(new JarEntry(name));
                Files.copy(classes.resolve(name), jar);
            }
        }
        site.write("plugins/example.jar", bytes.toByteArray());
    }
}
