package dev.sluice.runner.service;

import static dev.sluice.runner.service.VirtualService.batch;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.connections.testing.TestDatabase;
import dev.sluice.connections.testing.TestPostgres;
import dev.sluice.runner.service.agenda.Order;
import dev.sluice.runner.testing.TestSite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two nodes on one journal, each with its own copy of the pipelines and its own time. One stands still unless it is moved. */
class SharedAgendaTest {
    private static final String MANUAL = batch("schedule: manual", "v1");
    private static final String EACH_MINUTE = batch("schedule: '* * * * *'", "v1");
    private static final Duration PULSE = Duration.ofSeconds(1);

    private final TestDatabase pg = TestPostgres.freshDatabase();
    private TestSite firstSite;
    private TestSite secondSite;
    private VirtualService first;
    private VirtualService second;

    @BeforeEach
    void open(@TempDir Path root) {
        firstSite = siteIn(root.resolve("first"));
        secondSite = siteIn(root.resolve("second"));
        first = new VirtualService(firstSite);
        second = new VirtualService(secondSite);
    }

    @AfterEach
    void close() {
        first.close();
        second.close();
    }

    @Test
    void aTriggeredRunIsTakenOverFromANodeThatIsLost() {
        startBothWith(MANUAL);
        assertThat(first.tell("load", Order.TRIGGER)).isDone();
        second.pass(PULSE);
        assertThat(second.state("load")).isEqualTo(State.RUNNING);
        assertThat(second.runs()).isEmpty();

        endLeases();
        second.pass(PULSE);
        assertThat(second.runs()).hasSize(1);
        second.lastRun().complete();
        first.lastRun().complete();
        first.pass(PULSE);

        assertThat(first.runs()).hasSize(1);
        assertThat(List.of(first.state("load"), second.state("load"))).containsOnly(State.IDLE);
    }

    @Test
    void aTriggerThatWaitsForARunElsewhereOutlivesTheNodeThatWasTold() {
        startBothWith(batch("", "v1"));
        assertThat(second.tell("load", Order.TRIGGER)).isDone();
        assertThat(second.tell("load", Order.TRIGGER)).isDone();

        first.lastRun().complete();
        first.lastRun().complete();
        second.pass(PULSE);

        assertThat(first.runs()).hasSize(2);
        assertThat(second.runs()).isEmpty();
    }

    @Test
    void aFailedBatchThatWasStartedAgainIsTakenOverToo() {
        startBothWith(batch("", "v1"));
        first.lastRun().fail("Line 3 is bad.");
        second.pass(PULSE);
        assertThat(first.tell("load", Order.START).join().state()).isEqualTo(State.RUNNING);
        assertThat(second.tell("load", Order.START)).isDone();

        endLeases();
        second.pass(PULSE);
        assertThat(second.runs()).hasSize(1);
        second.lastRun().complete();

        assertThat(second.state("load")).isEqualTo(State.COMPLETED);
    }

    @Test
    void aStopOrAStartHoldsForTheNextOrderToAnyNode() {
        startBothWith(MANUAL);

        assertThat(first.tell("load", Order.STOP)).isDone();
        assertThat(second.service().isStopped("load")).isTrue();
        second.pass(PULSE);
        assertThat(first.tell("load", Order.START)).isDone();

        assertThat(second.service().isStopped("load")).isFalse();
    }

    @Test
    void noRunBeginsAfterAStopOfWhichTheNodeHasNotHeard() {
        startBothWith(MANUAL);

        // The edit is seen half a pulse before the next news.
        secondSite.deploy("load", batch("", "v2"));
        second.pass(PULSE);
        assertThat(first.tell("load", Order.STOP)).isDone();
        second.look(1);

        assertThat(second.runs()).isEmpty();
        assertThat(second.state("load")).isEqualTo(State.STOPPED);
    }

    @Test
    void aNodeThatIsPausedAsItFirstRecordsAScheduleCausesNoFurtherRun() {
        deploy(EACH_MINUTE);
        first.pauseBeforeScheduling(() -> {
            second.start();
            second.pass(Duration.ofMinutes(1));
            second.lastRun().complete();
            first.moveClock(Duration.ofMinutes(1));
        });

        first.start();
        first.pass(Duration.ofSeconds(30));

        assertThat(first.runs()).isEmpty();
        assertThat(first.status("load").nextRun()).contains(VirtualService.START.plusSeconds(120));
    }

    @Test
    void aTriggerToANodeWhoseClockIsBehindRepeatsNoScheduledRun() {
        startBothWith(EACH_MINUTE);
        first.pass(Duration.ofMinutes(1));
        first.lastRun().complete();

        assertThat(second.tell("load", Order.TRIGGER)).isDone();
        second.lastRun().complete();
        first.pass(PULSE);

        assertThat(first.runs()).hasSize(1);
    }

    @Test
    void aNodeWhoseCopyIsBehindRunsNoVersionAgain() {
        startBothWith(batch("", "v1"));
        first.lastRun().complete();
        for (String version : List.of("v2", "v3")) {
            first.deploy("load", batch("", version));
            first.lastRun().complete();
        }

        second.start();
        second.deploy("load", batch("", "v2"));
        second.deploy("load", batch("", "v3"));

        assertThat(second.runs()).isEmpty();
        assertThat(second.state("load")).isEqualTo(State.COMPLETED);
    }

    @Test
    void aNodeThatSeesARemovalLateRunsNoVersionAgain() throws IOException {
        startBothWith(batch("", "v1"));
        first.lastRun().complete();
        second.pass(PULSE);
        Files.delete(firstSite.path("pipelines/load.yml"));
        first.settle();
        first.deploy("load", batch("", "v2"));
        first.lastRun().complete();

        Files.delete(secondSite.path("pipelines/load.yml"));
        second.settle();
        second.deploy("load", batch("", "v2"));

        assertThat(second.runs()).isEmpty();
    }

    @Test
    void anEditThatIsTakenBackRunsOnceMore() {
        startBothWith(batch("", "v1"));
        first.lastRun().complete();
        second.pass(PULSE);

        for (String version : List.of("v2", "v1")) {
            first.deploy("load", batch("", version));
            first.lastRun().complete();
            second.deploy("load", batch("", version));
        }

        assertThat(first.versionsRun()).containsExactly("v1", "v2", "v1");
        assertThat(second.runs()).isEmpty();
        assertThat(second.state("load")).isEqualTo(State.COMPLETED);
    }

    @Test
    void aBatchThatIsRemovedAndDroppedAgainRunsOnceMore() throws IOException {
        startBothWith(batch("", "v1"));
        first.lastRun().complete();
        second.pass(PULSE);

        Files.delete(firstSite.path("pipelines/load.yml"));
        first.settle();
        first.pass(PULSE);
        first.deploy("load", batch("", "v1"));
        first.lastRun().complete();
        Files.delete(secondSite.path("pipelines/load.yml"));
        second.settle();
        second.deploy("load", batch("", "v1"));

        assertThat(first.runs()).hasSize(2);
        assertThat(second.runs()).isEmpty();
    }

    private TestSite siteIn(Path root) {
        return new TestSite(root)
                .connection("pg", "{uri: '" + pg.url() + "'}")
                .setting("journal", "pg")
                .setting("lease", "10m");
    }

    private void deploy(String spec) {
        firstSite.deploy("load", spec);
        secondSite.deploy("load", spec);
    }

    private void startBothWith(String spec) {
        deploy(spec);
        first.start();
        second.start();
    }

    private void endLeases() {
        pg.execute("delete from sluice_journal.claim");
    }
}
