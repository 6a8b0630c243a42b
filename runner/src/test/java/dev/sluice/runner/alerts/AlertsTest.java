package dev.sluice.runner.alerts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.connections.config.Secrets;
import dev.sluice.operations.spi.IoService;
import dev.sluice.runner.event.RunListener;
import dev.sluice.runner.event.Tally;
import dev.sluice.runner.pipeline.Pipeline;
import dev.sluice.runner.service.PipelineStatus;
import dev.sluice.runner.service.ServiceListener;
import dev.sluice.runner.service.State;
import dev.sluice.runner.site.AlertTarget;
import dev.sluice.runner.site.AlertTarget.Event;
import dev.sluice.runner.testing.Hook;
import dev.sluice.runner.testing.TestSite;
import dev.sluice.runner.testing.VirtualRuns;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AlertsTest {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    @Test
    void postsTheFirstAtOnceAndWhatIsPendingAtTheEnd() throws IOException {
        try (Hook hook = new Hook()) {
            try (Alerts alerts = alerts(hook.url(), Event.NOTIFY)) {
                alerts.notify(says("first"));
                await().atMost(PATIENCE).until(() -> hook.posts().size() == 1);
                alerts.notify(says("second"));
            }
            assertThat(hook.posts()).hasSize(2).last().asString().contains("second", "\"event\":\"notify\"");
        }
    }

    @Test
    void tellsOfAnOutageOnceAndOfNoEventThatWasNotAskedFor() throws IOException {
        PipelineStatus waiting = new PipelineStatus(
                "load",
                State.WAITING,
                Optional.empty(),
                List.of(),
                Optional.of("The database is down."),
                Optional.empty(),
                Optional.empty(),
                new Tally());
        try (Hook hook = new Hook()) {
            try (Alerts alerts = alerts(hook.url(), Event.WAITING)) {
                alerts.notify(says("hello"));
                alerts.changed(waiting);
                alerts.changed(waiting);
            }
            assertThat(hook.posts())
                    .singleElement()
                    .asString()
                    .contains("is down", "\"count\":1")
                    .doesNotContain("hello");
        }
    }

    @Test
    void textPingsNobodyForgesNothingAndHoldsNoSecret() throws IOException {
        try (Hook hook = new Hook()) {
            try (Alerts alerts = alerts(hook.url(), Event.NOTIFY)) {
                alerts.notify(says("<!channel> @here x@everyone [a](b)\nhunter2 a.csv@inbox"));
            }
            assertThat(new ObjectMapper()
                            .readTree(hook.posts().get(0))
                            .get("text")
                            .asText())
                    .contains("&lt;!channel&gt;", "*** a.csv@inbox")
                    .doesNotContain("@here", "@everyone", "](")
                    .hasLineCount(2);
            assertThat(hook.posts().get(0)).doesNotContain("hunter2");
        }
    }

    @Test
    void triesAgainAfterAServersErrorAndFollowsNoRedirect() throws IOException {
        try (Hook hook = new Hook(503, 307)) {
            try (Alerts alerts = alerts(hook.url(), Event.NOTIFY)) {
                alerts.notify(says("hello"));
                await().atMost(PATIENCE).until(() -> hook.posts().size() >= 2);
            }
            assertThat(hook.posts()).hasSize(2).containsOnly(hook.posts().get(0));
        }
    }

    @Test
    void aWebhookThatNeverAnswersHoldsUpNeitherEventsNorOtherWebhooks() throws IOException {
        try (ServerSocket mute = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                Hook hook = new Hook()) {
            List<AlertTarget> targets = Stream.of(URI.create("http://127.0.0.1:" + mute.getLocalPort()), hook.url())
                    .map(url -> new AlertTarget(url, Set.of(Event.NOTIFY)))
                    .toList();
            try (Alerts alerts = new Alerts(targets, Secrets.NONE, Clock.systemUTC())) {
                IntStream.range(0, 1000).forEach(i -> alerts.notify(says("hello")));
                await().atMost(PATIENCE).until(() -> !hook.posts().isEmpty());
            }
            assertThat(hook.posts()).hasSizeLessThan(10);
        }
    }

    @Test
    void whatHappensWhileAWebhookIsDownJoinsThePostThatWaits() throws IOException {
        try (Hook hook = new Hook(503, 503);
                Alerts alerts = alerts(hook.url(), Event.NOTIFY)) {
            alerts.notify(says("first"));
            await().atMost(PATIENCE).until(() -> !hook.posts().isEmpty());
            alerts.notify(new IoService.Message("other", "tell", "second"));

            await().atMost(PATIENCE)
                    .until(() ->
                            hook.posts().stream().anyMatch(post -> post.contains("first") && post.contains("second")));
        }
    }

    @Test
    void eachCulpritOfAWindowHasItsOwnReason(@TempDir Path root) throws IOException {
        try (TestSite site = new TestSite(root);
                Hook hook = new Hook()) {
            site.write("inbox/a.csv", "id\n1\n2,3\n");
            site.write("inbox/b.csv", "id\n1\n1\n2,3\n");
            Pipeline pipeline = site.pipeline("load", """
                arguments: {on-error-action: park}
                steps:
                  - {operation: select, arguments: {data-selector: "*.csv@inbox"}}
                  - {operation: insert, arguments: {target-data-uri: people@db, processing-type: batch}}
                """);
            try (Alerts alerts = alerts(hook.url(), Event.PARKED)) {
                RunListener heard = ServiceListener.all(alerts).starting(pipeline, new Tally());
                VirtualRuns runs = new VirtualRuns(site.site().environment());
                runs.start(pipeline, heard);
                runs.pass("10s");
            }
            assertThat(String.join("", hook.posts())).contains("a.csv, line 3", "b.csv, line 4");
        }
    }

    private static Alerts alerts(URI url, Event event) {
        return new Alerts(
                List.of(new AlertTarget(url, Set.of(event))), new Secrets(List.of("hunter2")), Clock.systemUTC());
    }

    private static IoService.Message says(String text) {
        return new IoService.Message("load", "tell", text);
    }
}
