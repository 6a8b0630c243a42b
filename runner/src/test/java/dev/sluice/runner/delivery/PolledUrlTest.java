package dev.sluice.runner.delivery;

import static dev.sluice.connections.testing.TestWebServer.reply;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.connections.testing.TestDatabase;
import dev.sluice.connections.testing.TestWebServer;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.runner.pipeline.Pipeline;
import dev.sluice.runner.testing.EngineFixture;
import dev.sluice.runner.testing.VirtualRuns;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PolledUrlTest extends EngineFixture {
    private final TestWebServer server = new TestWebServer();

    @AfterEach
    void closeServer() {
        server.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"ETag", "Last-Modified"})
    void eachVersionIsFetchedOnceAndNeverRemoved(String header) {
        serve(GOOD, header, "one");
        runs.start(polling("", "", store("processing-type: stream, source-operation: drop")));
        runs.pass("5s");
        serve(OTHER, header, "two");
        runs.pass("5s");

        assertThat(ids()).containsExactly("1", "2", "3");
        assertThat(server.lines())
                .filteredOn(line -> !line.startsWith("HEAD"))
                .containsExactly("GET /a.csv", "GET /a.csv");
    }

    @ParameterizedTest
    @ValueSource(strings = {"X-Other", "ETag"})
    void theSameBodyIsTakenOnceFromAServerWithoutHeadOrSteadyVersions(String header) {
        server.on("/a.csv", exchange -> {
            boolean isHead = exchange.getRequestMethod().equals("HEAD");
            reply(isHead ? 501 : 200, GOOD, header, "v" + server.seen().size()).to(exchange);
        });
        Pipeline job = polling("", "", STORE_EACH);
        runs.run(job);
        runs.start(job);
        runs.pass("5s");
        assertThat(ids()).containsExactly("1", "2");
    }

    @Test
    void everyBodyThatIsFetchedIsLoadedThoughItWaitsInAWindow() {
        server.on("/a.csv", reply(200, GOOD), reply(200, OTHER));
        runs.start(polling("window-interval: 3s", "", STORE_WINDOW));
        runs.pass("20s");
        assertThat(ids()).containsExactly("1", "2", "3");
    }

    @Test
    void aChangeWithinTheSecondOfTheLastIsSeen() {
        runs.start(polling("", "", STORE_EACH));
        for (String body : List.of("id,name\n1,A\n", "id,name\n2,B\n")) {
            serve(
                    body,
                    "Last-Modified",
                    DateTimeFormatter.RFC_1123_DATE_TIME.format(Instant.now().atOffset(ZoneOffset.UTC)));
            runs.pass("2s");
        }
        assertThat(ids()).containsExactly("1", "2");
    }

    @ParameterizedTest
    @CsvSource({"404, 0", "400, 1"})
    void anAbsenceIsWaitedOutAndARefusalParkedOnceAndNeitherMakesABodyNew(int status, int parked) {
        server.on(
                "/a.csv", reply(200, GOOD), reply(status, ""), reply(status, ""), reply(200, GOOD), reply(200, OTHER));
        runs.start(polling("on-error-action: park", "", STORE_EACH));
        runs.pass("10s");
        assertThat(ids()).containsExactly("1", "2", "3");
        assertThat(site.files("home/parking")).hasSize(parked);
    }

    @Test
    void itIsTakenAtEveryPollWhereThatIsAskedFor() {
        serve(OTHER, "ETag", "one");
        runs.start(polling("", "redeliver: always", STORE_EACH));
        runs.pass("2500ms");
        assertThat(ids()).containsExactly("3", "3", "3");
    }

    @Test
    void aBadVersionIsParkedOnce() {
        serve(BAD, "ETag", "one");
        runs.start(polling("on-error-action: park", "", STORE_WINDOW));
        runs.pass("10s");
        assertThat(parkedNames()).containsExactly("a.csv");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "?key=hush"})
    void aCrashAtAnyPointLeavesEachRowOnce(String query) {
        Pipeline job = jobOn(server.url() + "/a.csv" + query, "", "processing-type: stream", STORE_EACH);
        List<String> places = new ArrayList<>();
        for (int round = 0; round == places.size(); round++) {
            serve("id,name\n" + round + ",Ada\n", "ETag", "v" + round);
            Crash crash = new Crash(round);
            new VirtualRuns(crash.around(site.site())).run(job);
            assertThat(runs.run(job).error()).isEmpty();
            assertThat(ids()).as("%s", crash.place()).hasSize(round + 1).doesNotHaveDuplicates();
            crash.place().ifPresent(places::add);
        }
        assertThat(places).contains("after Transaction.commit");
        assertThat(server.lines()).allMatch(line -> line.endsWith("/a.csv" + query));
    }

    @Test
    void aUrlWithASecretIsRememberedAlsoWhereAnEarlierVersionKeptItWhole() {
        String url = server.url() + "/a.csv?key=hush";
        serve(GOOD, "ETag", "one");
        Pipeline job = jobOn(url, "", "processing-type: stream", STORE_EACH);
        runs.run(job);
        runs.run(job);
        TestDatabase journal = new TestDatabase("jdbc:sqlite:" + site.path("home/journal.sqlite"));
        assertThat(journal.rows("select uri from kept"))
                .singleElement()
                .asString()
                .doesNotContain("hush");
        journal.execute("update kept set uri = '" + url + "@" + DataUri.URL + "'");

        runs.run(job);
        serve(OTHER, "ETag", "two");
        runs.run(job);
        runs.run(job);

        assertThat(ids()).containsExactly("1", "2", "3");
    }

    private Pipeline polling(String arguments, String select, String step) {
        return jobOn(server.url() + "/a.csv", arguments, "processing-type: stream, " + select, step);
    }

    private void serve(String body, String header, String version) {
        server.on("/a.csv", reply(200, body, header, version));
    }
}
