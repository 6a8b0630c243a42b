package dev.sluice.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.runner.http.AddressFile;
import dev.sluice.runner.testing.Hook;
import dev.sluice.runner.testing.Http;
import dev.sluice.runner.testing.SluiceProcess;
import dev.sluice.runner.testing.TestSite;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real service, steered through its API and the commands. */
class OperateTest {
    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final String TOKEN = "a-token-for-tests";
    private static final String LOAD = """
        arguments: {poll-interval: 50ms, on-error-action: park}
        steps:
          - operation: select
            arguments: {data-selector: "*.csv@inbox", processing-type: stream, stable-for: 0s, on-success: drop}
          - {name: store, operation: transfer, arguments: {target-data-uri: people@db, processing-type: stream}}
        """;

    private TestSite site;
    private SluiceProcess serve;
    private Http http;

    @BeforeEach
    void open(@TempDir Path root) {
        site = new TestSite(root).setting("token", TOKEN);
    }

    @AfterEach
    void close() {
        site.close();
    }

    @Test
    void theCommandsSteerPipelinesWhoseStopAndRunsOutliveACrash() throws IOException {
        site.deploy("load", LOAD);
        site.deploy("hello", "arguments: {schedule: manual}\nsteps: [{operation: notify, arguments: {message: hi}}]");
        assertThat(site.sluice("status").err()).contains("not running");
        start();

        assertThat(site.sluice("trigger", "load").err()).contains("is a stream");
        assertThat(site.sluice("stop", "lod").exitCode()).isEqualTo(2);
        assertThat(site.sluice("stop", "load").exitCode()).isZero();
        assertThat(site.sluice("trigger", "hello").exitCode()).isZero();
        await().atMost(PATIENCE).until(() -> api("GET", "pipelines/hello/runs").size() == 1);
        serve.kill();
        assertThat(site.sluice("status").err()).contains("not running");
        start();

        assertThat(site.sluice("status").out()).containsPattern("load\\W+stopped\\W+stream");
        assertThat(new ObjectMapper().readTree(site.sluice("status", "--json").out()))
                .isEqualTo(api("GET", "pipelines"));
        assertThat(api("GET", "pipelines/hello/runs")
                        .at("/0/results/steps/0/source")
                        .asText())
                .isEqualTo("notify");
        assertThat(send("POST", "pipelines/load/trigger").status()).isEqualTo(409);
        assertThat(send("GET", "pipelines/lod/runs").status()).isEqualTo(404);
        assertThat(api("POST", "pipelines/load/start").get("state").asText()).isEqualTo("running");
    }

    @Test
    void whatIsParkedIsAlertedPagedReplayedAndDiscarded() throws IOException {
        try (Hook hook = new Hook()) {
            site.setting("alerts", "[{url: '" + hook.url() + "'}, {url: ''}]");
            site.sql("create table people (id integer)");
            site.write("inbox/a.csv", "id,name\n1,Ana\n");
            site.write("inbox/b.csv", "id,name\n2,Rui\n");
            site.deploy("load", LOAD);
            start();
            await().atMost(PATIENCE).until(() -> api("GET", "parked").size() == 2);

            long second = api("GET", "parked?pipeline=load&limit=1").at("/0/id").asLong();
            long first =
                    api("GET", "parked?pipeline=&before=" + second).at("/0/id").asLong();
            assertThat(api("GET", "parked?pipeline=other")).isEmpty();
            assertThat(send("GET", "parked?limit=10000").body())
                    .contains(send("GET", "parked").body());
            assertThat(send("GET", "parked?limit=many").status()).isEqualTo(400);
            assertThat(api("POST", "parked/" + first + "/replay").get("error").asText())
                    .contains("name");

            site.sql("alter table people add column name text");
            assertThat(api("POST", "parked/" + first + "/replay").get("status").asText())
                    .isEqualTo("replayed");
            assertThat(api("DELETE", "parked/" + second).get("status").asText()).isEqualTo("discarded");
            assertThat(send("DELETE", "parked/" + second).status()).isEqualTo(404);
            assertThat(site.sql("select name from people")).containsExactly("Ana");
            assertThat(api("GET", "pipelines/load").at("/steps/1/errors").asInt())
                    .isEqualTo(3);

            site.write("inbox/c.csv", "id\n3\n");
            await().atMost(PATIENCE)
                    .until(() -> api("GET", "pipelines/load/runs").size() == 3);
            JsonNode newest = api("GET", "pipelines/load/runs?limit=1");
            assertThat(newest).hasSize(1);
            assertThat(newest.findValuesAsText("status")).containsOnly("completed");
            assertThat(api("GET", "pipelines/load/runs").at("/1/error").asText())
                    .contains("name");
            assertThat(serve.terminate()).isZero();
            assertThat(String.join("", hook.posts())).contains("a.csv@inbox", "b.csv@inbox", "column");
        }
    }

    @Test
    void aReplayThatIsHeldUpDoesNotHoldUpTheShutdownAndItsEntryStays() throws IOException, SQLException {
        site.sql("create table people (id integer)");
        site.write("inbox/a.csv", "id,name\n1,Ana\n");
        site.deploy("load", LOAD);
        start();
        await().atMost(PATIENCE).until(() -> api("GET", "parked").size() == 1);
        site.sql("alter table people add column name text");
        String replay = "POST /api/v1/parked/1/replay HTTP/1.1\r\nAuthorization: Bearer " + TOKEN + "\r\n\r\n";

        try (Connection other = DriverManager.getConnection("jdbc:sqlite:" + site.path("db.sqlite"));
                Statement statement = other.createStatement()) {
            statement.execute("begin immediate");
            try (Socket asking = http.begin(replay)) {
                await().atMost(PATIENCE)
                        .until(() -> api("GET", "pipelines/load")
                                        .at("/steps/1/inputs")
                                        .asInt()
                                == 2);
                assertThat(serve.terminate()).isZero();
            }
        }
        assertThat(site.sql("select id from people")).isEmpty();
        assertThat(site.sluice("parked", "list").out()).contains("a.csv@inbox");
    }

    private void start() {
        serve = site.start("serve");
        Path home = site.path("home");
        http = new Http(await().atMost(PATIENCE)
                .until(() -> AddressFile.read(home), Optional::isPresent)
                .orElseThrow()
                .getPort());
        await().atMost(PATIENCE).until(() -> http.get("/health/ready").status() == 200);
    }

    private Http.Answer send(String method, String path) {
        return http.send(method, "/api/v1/" + path, "Authorization: Bearer " + TOKEN);
    }

    private JsonNode api(String method, String path) throws IOException {
        return new ObjectMapper().readTree(send(method, path).body());
    }
}
