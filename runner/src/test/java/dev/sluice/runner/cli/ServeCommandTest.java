package dev.sluice.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.runner.testing.Http;
import dev.sluice.runner.testing.SluiceProcess;
import dev.sluice.runner.testing.TestSite;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServeCommandTest {
    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final Pattern LISTENING = Pattern.compile("Listening on http://127\\.0\\.0\\.1:(\\d+)\n");
    private static final String LOAD = """
        arguments: {poll-interval: 50ms, window-interval: 1h}
        steps:
          - operation: select
            arguments: {data-selector: "*.csv@inbox", processing-type: stream, stable-for: 0s, on-success: drop}
          - {name: store, operation: transfer, arguments: {target-data-uri: people@db, processing-type: %s}}
        """;

    private TestSite site;
    private SluiceProcess serve;
    private Http http;

    @BeforeEach
    void open(@TempDir Path root) {
        site = new TestSite(root);
    }

    @AfterEach
    void close() {
        site.close();
    }

    @Test
    void runsADroppedPipelineRefusesASecondServiceAndFinishesItsWindowOnSigterm() throws IOException {
        site.connection("dw", "{uri: 'jdbc:sqlite:dw.sqlite', password: hunter2}");
        site.deploy("broken", "steps: [{operation: hunter2}]");
        site.write("inbox/a.csv", "id\n1\n2\n");
        start();
        site.deploy("load", LOAD.formatted("batch"));
        await().atMost(PATIENCE).until(() -> api("/load").at("/steps/0/outputs").asInt() == 1);

        JsonNode load = api("/load");
        assertThat(load.fieldNames())
                .toIterable()
                .containsExactly("name", "state", "processing_type", "problems", "error", "next_run", "steps");
        assertThat(load.at("/steps/1").fieldNames())
                .toIterable()
                .containsExactly("name", "operation", "inputs", "outputs", "executions", "errors");
        assertThat(load.get("processing_type").asText()).isEqualTo("stream");
        assertThat(api("").findValuesAsText("state")).containsExactly("invalid", "running");
        assertThat(api("/broken").at("/problems/0").asText())
                .contains("broken.yml:3:", "***")
                .doesNotContain("hunter2");
        assertThat(api("/lod").get("error").asText()).contains("Did you mean \"load\"?");
        assertThat(http.get("/metrics").body())
                .contains("sluice_step_outputs_total{pipeline=\"load\",step=\"select\"} 1.0");

        TestSite.Result second = site.sluice("serve");
        assertThat(second.exitCode()).isEqualTo(1);
        assertThat(second.err()).contains("already running");

        assertThat(serve.terminate()).isZero();
        assertThat(site.sql("select id from people")).containsExactly("1", "2");
        assertThat(site.files("inbox")).isEmpty();
    }

    @Test
    void endsOnSigtermWhileAStepIsHeldUpAndLeavesItsInput() throws SQLException {
        site.setting("shutdown-timeout", "500ms");
        site.sql("create table people (id integer)");
        site.write("inbox/a.csv", "id\n1\n");
        site.deploy("load", LOAD.formatted("stream"));
        try (Connection other = DriverManager.getConnection("jdbc:sqlite:" + site.path("db.sqlite"));
                Statement statement = other.createStatement()) {
            statement.execute("begin immediate");
            start();
            await().atMost(PATIENCE)
                    .until(() -> api("/load").at("/steps/1/inputs").asInt() == 1);

            assertThat(serve.terminate()).isZero();
        }
        assertThat(site.files("inbox")).containsExactly("a.csv");
        assertThat(site.sql("select id from people")).isEmpty();
    }

    @Test
    void saysThatThePortIsInUseAndRunsNothing() throws IOException {
        site.write("inbox/a.csv", "id\n1\n");
        site.deploy("load", LOAD.formatted("stream"));
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            String address = "127.0.0.1:" + taken.getLocalPort();

            TestSite.Result result = site.setting("listen", address).sluice("serve");

            assertThat(result.exitCode()).isEqualTo(1);
            assertThat(result.err()).startsWith("Cannot listen on " + address).hasLineCount(1);
        }
        assertThat(site.files("inbox")).containsExactly("a.csv");
    }

    @Test
    void saysThatDataHomeCannotBeWritten() {
        site.write("file", "not a folder");

        TestSite.Result result = site.setting("data-home", "file/home").sluice("serve");

        assertThat(result.exitCode()).isEqualTo(1);
        assertThat(result.err())
                .contains("file/home", "write", "data-home")
                .doesNotContain("Exception")
                .hasLineCount(1);
    }

    @Test
    void saysThatTheJournalIsFromANewerSluice() throws SQLException {
        try (Connection journal = DriverManager.getConnection("jdbc:sqlite:" + site.path("home/journal.sqlite"));
                Statement statement = journal.createStatement()) {
            statement.execute("pragma user_version = 999");
        }

        TestSite.Result result = site.sluice("serve");

        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.err()).contains("newer Sluice").hasLineCount(1);
    }

    private void start() {
        serve = site.start("serve");
        Matcher listening = await().atMost(PATIENCE).until(() -> LISTENING.matcher(serve.err()), Matcher::find);
        http = new Http(Integer.parseInt(listening.group(1)));
        await().atMost(PATIENCE).until(() -> http.get("/health/ready").status() == 200);
    }

    private JsonNode api(String path) throws IOException {
        return new ObjectMapper().readTree(http.get("/api/v1/pipelines" + path).body());
    }
}
