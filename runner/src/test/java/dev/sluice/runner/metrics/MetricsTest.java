package dev.sluice.runner.metrics;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sluice.connections.config.Position;
import dev.sluice.connections.config.Problem;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.runner.control.ParkingSizes;
import dev.sluice.runner.event.RunListener;
import dev.sluice.runner.event.Tally;
import dev.sluice.runner.pipeline.Pipeline;
import dev.sluice.runner.service.PipelineStatus;
import dev.sluice.runner.service.State;
import dev.sluice.runner.testing.SystemTools;
import dev.sluice.runner.testing.TestSite;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MetricsTest {
    private static final Instant NOW = Instant.ofEpochSecond(1_800_000);
    private static final String OF_LOAD = "{pipeline=\"load\"}";
    private static final String OF_STORE = "{pipeline=\"load\",step=\"store\"}";

    private final Tally tally = new Tally();
    private volatile Supplier<Map<String, Long>> parkedCount = () -> Map.of("load", 7L);
    private TestSite site;
    private Metrics metrics;

    @BeforeEach
    void open(@TempDir Path root) {
        site = new TestSite(root);
        metrics = new Metrics(
                new ParkingSizes(() -> parkedCount.get()), site.site().connections(), Clock.fixed(NOW, ZoneOffset.UTC));
    }

    @AfterEach
    void close() {
        metrics.close();
        site.close();
    }

    @Test
    void aPipelineHasEveryMetricAtZeroBeforeItRuns() {
        parkedCount = Map::of;
        show(State.IDLE, pipeline("take", "store"));

        List<String> ofLoad = page().stream()
                .filter(line -> line.contains("pipeline=\"load\""))
                .toList();
        assertThat(ofLoad.stream()
                        .map(line -> line.substring(0, line.indexOf('{')))
                        .distinct())
                .containsExactlyInAnyOrder(
                        "sluice_step_inputs_total",
                        "sluice_step_outputs_total",
                        "sluice_step_executions_total",
                        "sluice_step_errors_total",
                        "sluice_step_records_total",
                        "sluice_step_duration_seconds_bucket",
                        "sluice_step_duration_seconds_count",
                        "sluice_step_duration_seconds_sum",
                        "sluice_pipeline_polls_total",
                        "sluice_pipeline_poll_wait_seconds_total",
                        "sluice_pipeline_push_wait_seconds_total",
                        "sluice_pipeline_parked_total",
                        "sluice_pipeline_discarded_total",
                        "sluice_pipeline_retries_total",
                        "sluice_pipeline_backlog",
                        "sluice_pipeline_last_success_timestamp_seconds",
                        "sluice_parking_size",
                        "sluice_pipeline_problems",
                        "sluice_pipeline_state");
        assertThat(ofLoad.stream().filter(line -> !line.matches(".* 0(\\.0)?")))
                .containsExactly("sluice_pipeline_state{pipeline=\"load\",state=\"idle\"} 1.0");
    }

    @Test
    void showsABrokenEditUntilItIsMended() {
        parkedCount = Map::of;
        Position place = new Position("load.yml", 3, 1);
        show(
                State.RUNNING,
                pipeline("take", "store"),
                new Problem(Problem.Severity.ERROR, place, "Wrong."),
                new Problem(Problem.Severity.WARNING, place, "Odd."));
        assertThat(page()).contains("sluice_pipeline_problems{pipeline=\"load\"} 1.0");

        show(State.RUNNING, pipeline("take", "store"));
        assertThat(page()).contains("sluice_pipeline_problems{pipeline=\"load\"} 0.0");
    }

    @Test
    void countsWhatARunDoes() {
        for (RunListener listener : List.of(tally, metrics.starting(pipeline("take", "store"), tally))) {
            listener.executed("take", 0, Duration.ZERO);
            listener.waitedToPoll(Duration.ofMillis(1500));
            listener.received("store", 2);
            listener.executed("store", 40, Duration.ofMillis(200));
            listener.parked("store", "a.csv", "parking/a.csv");
            listener.delivered("b.csv");
        }

        assertThat(page())
                .contains(
                        "sluice_pipeline_polls_total" + OF_LOAD + " 1.0",
                        "sluice_pipeline_poll_wait_seconds_total" + OF_LOAD + " 1.5",
                        "sluice_pipeline_parked_total" + OF_LOAD + " 1.0",
                        "sluice_pipeline_last_success_timestamp_seconds" + OF_LOAD + " 1800000.0",
                        "sluice_parking_size" + OF_LOAD + " 7.0",
                        "sluice_step_inputs_total" + OF_STORE + " 2.0",
                        "sluice_step_records_total" + OF_STORE + " 40.0",
                        "sluice_step_duration_seconds_sum" + OF_STORE + " 0.2")
                .noneMatch(line -> line.contains(".csv"));
    }

    @Test
    void countersGoOnOverAnEditAndGoWithTheirStepOrPipeline() {
        for (String supplier : List.of("take", "fetch")) {
            RunListener run = metrics.starting(pipeline(supplier, "store"), tally);
            run.executed(supplier, 0, Duration.ZERO);
            run.executed("store", 0, Duration.ZERO);
        }
        assertThat(page())
                .contains(
                        "sluice_pipeline_polls_total" + OF_LOAD + " 2.0",
                        "sluice_step_duration_seconds_count" + OF_STORE + " 2")
                .noneMatch(line -> line.contains("step=\"take\""));

        metrics.removed("load");
        assertThat(page()).noneMatch(line -> line.contains("pipeline=\"load\""));

        metrics.starting(pipeline("take", "store"), new Tally());
        assertThat(page()).contains("sluice_pipeline_polls_total" + OF_LOAD + " 0.0");
    }

    @Test
    void aJournalThatFailsOrStallsLeavesTheLastCount() {
        String counted = "sluice_parking_size" + OF_LOAD + " 7.0";
        show(State.RUNNING, pipeline("take", "store"));
        await().until(() -> page().contains(counted));

        parkedCount = () -> {
            throw new UnavailableException("The journal is locked.");
        };
        assertThat(page()).contains(counted);

        CompletableFuture<Map<String, Long>> stalled = new CompletableFuture<>();
        parkedCount = stalled::join;
        assertThat(page()).contains(counted);

        stalled.complete(Map.of("load", 8L));
        await().until(() -> page().contains("sluice_parking_size" + OF_LOAD + " 8.0"));
    }

    @Test
    void showsTheJvmTheProcessAndThePools() {
        assertThat(metrics.scrape())
                .contains(
                        "jvm_memory_used_bytes{",
                        "sluice_pool_active_connections{connection=\"db\"} 0.0",
                        "jvm_threads_live_threads ",
                        "process_cpu_seconds_total ",
                        "process_start_time_seconds ");
    }

    @Test
    void promtoolAcceptsTheWholePage() throws IOException, InterruptedException {
        Path promtool = SystemTools.find("promtool", "prometheus");
        show(State.RUNNING, pipeline("take", "'say \"zoë\" \\ twice'"));
        // The collector's meters appear with its first collection.
        System.gc();
        await().until(() -> metrics.scrape().contains("jvm_gc_pause"));

        Process check = new ProcessBuilder(promtool.toString(), "check", "metrics")
                .redirectInput(site.write("page.txt", metrics.scrape()).toFile())
                .redirectErrorStream(true)
                .start();

        assertThat(check.getInputStream()).asString(UTF_8).isEmpty();
        assertThat(check.waitFor()).isZero();
    }

    private Pipeline pipeline(String supplier, String step) {
        return site.pipeline("load", """
            steps:
              - {name: %s, operation: select, arguments: {data-selector: "*.csv@inbox", processing-type: stream}}
              - {name: %s, operation: print}
            """.formatted(supplier, step));
    }

    private void show(State state, Pipeline pipeline, Problem... problems) {
        metrics.changed(new PipelineStatus(
                "load",
                state,
                Optional.of(pipeline),
                List.of(problems),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                tally));
    }

    /** Scrapes until the parking has been counted, which a busy machine may not manage within one. */
    private List<String> page() {
        return await().pollDelay(Duration.ZERO)
                .until(
                        () -> metrics.scrape().lines().toList(),
                        lines -> lines.stream().noneMatch(line -> line.matches("sluice_parking_size.*NaN")));
    }
}
