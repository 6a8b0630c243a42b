package dev.sluice.runner.delivery;

import static dev.sluice.connections.testing.TestWebServer.reply;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.connections.testing.TestWebServer;
import dev.sluice.runner.manifest.Pipeline;
import dev.sluice.runner.testing.EngineFixture;
import dev.sluice.runner.testing.VirtualRuns;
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
    void eachVersionIsTakenOnceAndNeverRemoved(String header) {
        Pipeline job = polling("", "", store("processing-type: stream, source-operation: drop"));
        serve(GOOD, header, "one");
        assertThat(runs.run(job).error()).isEmpty();
        runs.run(job);
        serve(OTHER, header, "two");
        runs.run(job);

        assertThat(ids()).containsExactly("1", "2", "3");
        assertThat(server.lines())
                .filteredOn(line -> !line.startsWith("HEAD"))
                .containsExactly("GET /a.csv", "GET /a.csv");
    }

    @ParameterizedTest
    @CsvSource({"X-Other, changed", "ETag, always"})
    void withoutVersionsItIsTakenAtEveryPoll(String header, String redeliver) {
        serve(OTHER, header, "one");
        runs.start(polling("", "redeliver: " + redeliver, STORE_EACH));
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

    @Test
    void aCrashAtAnyPointLeavesEachRowOnce() {
        Pipeline job = polling("", "", STORE_EACH);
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
    }

    private Pipeline polling(String arguments, String select, String step) {
        return jobOn(server.url() + "/a.csv", arguments, "processing-type: stream, " + select, step);
    }

    private void serve(String body, String header, String version) {
        server.on(
                "/a.csv",
                exchange -> reply(200, exchange.getRequestMethod().equals("HEAD") ? "" : body, header, version)
                        .to(exchange));
    }
}
