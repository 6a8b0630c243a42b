package dev.sluice.runner.control;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.connections.config.Secrets;
import dev.sluice.connections.failure.DataException;
import dev.sluice.operations.value.Value;
import dev.sluice.runner.event.Outcome;
import dev.sluice.runner.event.RunListener;
import dev.sluice.runner.event.Tally;
import dev.sluice.runner.journal.RunHistory;
import dev.sluice.runner.store.Report;
import dev.sluice.runner.store.StepResult;
import dev.sluice.runner.testing.TestSite;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunLogTest {
    private static final String STREAM =
            "steps: [{operation: select, arguments: {data-selector: '*.csv@inbox', processing-type: stream}}]";

    private TestSite site;
    private RunHistory history;
    private RunLog log;
    private RunListener run;

    @BeforeEach
    void open(@TempDir Path root) {
        site = new TestSite(root);
        history = site.site().environment().journal().runs();
        log = new RunLog(history, new Secrets(List.of("hunter2")));
        run = log.starting(site.pipeline("load", STREAM), new Tally());
    }

    @AfterEach
    void close() {
        log.close();
        site.close();
    }

    @Test
    void keepsTheNewestWindowsApartFromTheRunsThatDecideWhatIsDue() {
        IntStream.rangeClosed(1, 1000).forEach(second -> run.collected(window(second, false, Map.of())));

        assertThat(log.recent("load", 1000))
                .hasSize(RunHistory.KEPT)
                .first()
                .extracting(entry -> entry.account().startTime())
                .isEqualTo(Instant.ofEpochSecond(1000));
        assertThat(history.recent("load", 1)).isEmpty();
    }

    @Test
    void resultsAreBoundedAndHoldNoSecret() {
        Map<String, Value> data = new HashMap<>();
        IntStream.range(0, 100).forEach(i -> data.put("text" + i, Value.of("hunter2 ".repeat(10_000))));

        run.collected(window(1, false, data));

        assertThat(log.recent("load", 1).get(0).account().results().orElseThrow())
                .hasSizeLessThan(50_000)
                .contains("\"truncated\"")
                .doesNotContain("hunter");
    }

    @Test
    void aFailureThatEndsAStreamIsListedOnceAndWrittenAtOnce() {
        run.failed("store", "a.csv@inbox", "It broke.");
        run.collected(window(1, true, Map.of()));
        run.ended(new Outcome(
                Outcome.Status.FAILED,
                Optional.of(new DataException("Step store: It broke.")),
                Instant.EPOCH,
                Duration.ZERO));

        assertThat(history.accounts("load", 10))
                .extracting(entry -> entry.account().error())
                .containsExactly(Optional.of("It broke."));
    }

    private static Report window(int second, boolean failed, Map<String, Value> data) {
        StepResult step = StepResult.of("store", StepResult.Status.COMPLETED, Duration.ZERO)
                .with(Map.of(), data);
        return new Report("load", failed, Instant.ofEpochSecond(second), Duration.ZERO, List.of(step), Map.of());
    }
}
