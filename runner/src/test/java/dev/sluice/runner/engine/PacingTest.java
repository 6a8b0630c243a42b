package dev.sluice.runner.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.runner.event.Outcome;
import dev.sluice.runner.event.RunListener;
import dev.sluice.runner.event.Tally;
import dev.sluice.runner.pipeline.Pipeline;
import dev.sluice.runner.testing.EngineFixture;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class PacingTest extends EngineFixture {
    private static final String DROP = STREAM + ", on-success: drop";

    @Test
    void aStreamPollsAtItsStartAndThenAtEachInterval() {
        runs.start(job("poll-interval: 5s", DROP, STORE_EACH));
        site.write("inbox/a.csv", GOOD);

        runs.pass("4999ms");
        assertThat(ids()).isEmpty();
        runs.pass("1ms");
        assertThat(ids()).containsExactly("1", "2");
        assertThat(site.files("inbox")).isEmpty();
        assertThat(runs.tally().step("select").executions()).isEqualTo(2);
        assertThat(runs.tally().pollWait()).isEqualTo(Duration.ofSeconds(5));
    }

    @Test
    void thePushIntervalPacesResourcesAndHoldsBackTheNextPoll() {
        dropNumberedFiles(3);
        runs.start(job("push-interval: 3s", DROP, STORE_EACH));

        assertThat(ids()).containsExactly("1");
        runs.pass("5999ms");
        assertThat(ids()).containsExactly("1", "2");
        assertThat(runs.tally().step("select").executions()).isOne();
        assertThat(runs.tally().backlogSize()).isOne();
        runs.pass("1ms");
        assertThat(ids()).containsExactly("1", "2", "3");
        assertThat(runs.tally().pushWait()).isEqualTo(Duration.ofSeconds(6));
    }

    @Test
    void aWindowRunsAtTheNextMultipleOfItsIntervalAndOnlyWithInput() {
        runs.start(job("window-interval: 10s", DROP, STORE_WINDOW));
        runs.pass("22s");
        dropNumberedFiles(2);

        runs.pass("7999ms");
        assertThat(site.files("inbox")).hasSize(2);
        assertThat(runs.tally().step("select").outputs()).isEqualTo(2);
        runs.pass("1ms");
        assertThat(ids()).containsExactly("1", "2");
        runs.pass("1m");
        assertThat(runs.tally().step("store")).isEqualTo(new Tally.StepCounts(2, 1, 1, 0, 2));
    }

    @Test
    void aFullWindowRunsEarly() {
        dropNumberedFiles(5);
        runs.start(job("window-interval: 1h, window-max-size: 2", DROP, STORE_WINDOW));

        assertThat(ids()).containsExactly("1", "2", "3", "4");
        assertThat(site.files("inbox")).containsExactly("5.csv");
    }

    @Test
    void theOpenWindowRunsBeforeAStop() {
        dropNumberedFiles(1);
        Run run = runs.start(job("window-interval: 1h", DROP, STORE_WINDOW));

        run.stop();

        assertThat(run.outcome().join().status()).isEqualTo(Outcome.Status.STOPPED);
        assertThat(ids()).containsExactly("1");
        assertThat(site.files("inbox")).isEmpty();
    }

    @Test
    void aStoppedBatchThatSettlesNothingWritesNoPartOfItsWindow() {
        dropNumberedFiles(3);
        Run run = runs.start(job("push-interval: 1s", "", STORE_WINDOW));

        run.stop();

        assertThat(run.outcome().join().status()).isEqualTo(Outcome.Status.STOPPED);
        assertThat(ids()).isEmpty();
    }

    @Test
    void maxCycleCountEndsTheRunAndLeavesTheRest() {
        dropNumberedFiles(3);

        Outcome outcome = runs.run(job("max-cycle-count: 2, window-interval: 1h", DROP, STORE_WINDOW));

        assertThat(outcome.status()).isEqualTo(Outcome.Status.COMPLETED);
        assertThat(ids()).containsExactly("1", "2");
        assertThat(site.files("inbox")).containsExactly("3.csv");
    }

    @Test
    void aTimeoutRunsTheOpenWindowAndIsAFailureUnlessItIsADuration() {
        dropNumberedFiles(1);

        assertThat(errorOf(runs.run(job("timeout: 3s, window-interval: 1h", DROP, STORE_WINDOW))))
                .contains("timeout of 3s");
        assertThat(ids()).containsExactly("1");

        Outcome normal = runs.run(job("timeout: 3s, timeout-type: duration", DROP, STORE_WINDOW));
        assertThat(normal.status()).isEqualTo(Outcome.Status.COMPLETED);
        assertThat(normal.elapsed()).isEqualTo(Duration.ofSeconds(3));
    }

    @Test
    void aBatchStepOfABatchRunsOnceEvenWithNoInput() {
        assertThat(runs.run(job("", "", STORE_WINDOW)).status()).isEqualTo(Outcome.Status.COMPLETED);

        assertThat(runs.tally().step("store")).isEqualTo(new Tally.StepCounts(0, 0, 1, 0, 0));
    }

    @Test
    void aPlainBatchKeepsNoJournalAndNoReceiptsAndReadsItsSourcesEachTime() {
        dropNumberedFiles(1);

        runs.run(job("", "", STORE_WINDOW));
        runs.run(job("", "", STORE_WINDOW));

        assertThat(ids()).containsExactly("1", "1");
        assertThat(site.files("home")).isEmpty();
        assertThat(site.sql("select name from sqlite_master")).containsExactly("people");
    }

    @Test
    void streamStepsBetweenBatchStepsRunInTheSameWindow() {
        dropNumberedFiles(2);
        String copyEach = "{operation: copy, arguments: {target-data-uri: '@out', output-type: inputs}}";
        String last = "{operation: insert, arguments: {target-data-uri: last@db}}";
        runs.start(job("window-interval: 2s", DROP, store("output-type: inputs"), copyEach, last));

        runs.pass("2s");

        assertThat(site.files("out")).containsExactly("1.csv", "2.csv");
        assertThat(idsIn("last")).containsExactly("1", "2");
        assertThat(site.files("inbox")).isEmpty();
    }

    @Test
    void aBatchStepReadsOnceATargetThatSeveralInputsWereWrittenTo() {
        dropNumberedFiles(2);

        runs.run(job("", DROP, STORE_EACH, "{operation: insert, arguments: {target-data-uri: last@db}}"));

        assertThat(idsIn("last")).containsExactly("1", "2");
        assertThat(site.files("inbox")).isEmpty();
    }

    @Test
    void aSecondRunOfAStreamIsRefusedUntilTheFirstHasEnded() {
        Pipeline pipeline = job("", DROP, STORE_EACH);
        Run first = runs.start(pipeline);

        assertThat(errorOf(runs.run(pipeline))).contains("\"job\" is already running");
        first.stop();
        assertThat(runs.run(pipeline).status()).isEqualTo(Outcome.Status.STOPPED);
    }

    @Test
    void aListenerThatThrowsDoesNotFailTheRun() {
        dropNumberedFiles(1);
        RunListener broken = new RunListener() {
            @Override
            public void sent(String step) {
                throw new IllegalStateException("on purpose");
            }
        };

        Run run = runs.start(job("", "", STORE_WINDOW), broken);

        assertThat(run.outcome().join().status()).isEqualTo(Outcome.Status.COMPLETED);
        assertThat(runs.tally().step("select").outputs()).isOne();
    }

    private void dropNumberedFiles(int count) {
        for (int id = 1; id <= count; id++) {
            site.write("inbox/" + id + ".csv", "id\n" + id + "\n");
        }
    }
}
