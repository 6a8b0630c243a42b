package dev.sluice.runner.service;

import static dev.sluice.runner.service.VirtualService.SHUTDOWN_TIMEOUT;
import static dev.sluice.runner.service.VirtualService.batch;
import static dev.sluice.runner.service.VirtualService.stream;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class LifecycleTest extends VirtualServiceFixture {
    private static final Duration MOMENT = Duration.ofMillis(1);

    @Test
    void theNewVersionStartsOnlyWhenTheOldHasEnded() {
        startWith(stream("v1"));
        HandRun old = virtual.lastRun();

        virtual.deploy("load", stream("v2"));
        virtual.pass(SHUTDOWN_TIMEOUT.minus(MOMENT));
        assertThat(old.requests()).containsExactly("stop");

        virtual.pass(MOMENT);
        assertThat(old.requests()).containsExactly("stop", "abort");

        virtual.pass(SHUTDOWN_TIMEOUT);
        assertThat(virtual.versionsRun()).containsExactly("v1");

        old.endStopped();
        assertThat(virtual.versionsRun()).containsExactly("v1", "v2");
    }

    @Test
    void editsDuringAStopComeDownToTheLastValidOne() {
        startWith(stream("v1"));

        virtual.deploy("load", stream("v2"));
        virtual.deploy("load", stream("v3"));
        virtual.deploy("load", "steps: 7");
        virtual.lastRun().endStopped();

        assertThat(virtual.versionsRun()).containsExactly("v1", "v3");
        assertThat(problems()).isNotEmpty();
    }

    @Test
    void anEditThatIsUndoneDuringTheStopRunsTheOldVersionAgain() {
        startWith(stream("v1"));

        virtual.deploy("load", stream("v2"));
        virtual.deploy("load", stream("v1"));
        virtual.lastRun().endStopped();

        assertThat(virtual.versionsRun()).containsExactly("v1", "v1");
    }

    @Test
    void aBrokenEditLeavesTheOldVersionRunningAndUndoingItRestartsNothing() {
        startWith(stream("v1"));

        virtual.deploy("load", stream("v1").replace("operation: select", "operation: selct"));
        assertThat(virtual.state("load")).isEqualTo(State.RUNNING);
        assertThat(problems()).singleElement().asString().contains("load.yml:4:", "selct");

        virtual.deploy("load", stream("v1"));
        assertThat(problems()).isEmpty();
        assertThat(virtual.lastRun().requests()).isEmpty();
    }

    @Test
    void aRemovedPipelineIsListedUntilItsRunHasEnded() throws IOException {
        startWith(stream("v1"));

        Files.delete(site.path("pipelines/load.yml"));
        virtual.settle();
        assertThat(virtual.lastRun().requests()).containsExactly("stop");
        assertThat(virtual.state("load")).isEqualTo(State.RUNNING);

        virtual.lastRun().endStopped();
        assertThat(virtual.service().pipelines()).isEmpty();
    }

    @Test
    void aRenamedPipelineWaitsForTheRunUnderItsOldNameAndOthersDoNot() throws IOException {
        startWith(stream("v1"));
        HandRun old = virtual.lastRun();

        Files.move(site.path("pipelines/load.yml"), site.path("pipelines/import.yml"));
        virtual.deploy("other", stream("unrelated").replace("@inbox", "@out"));
        assertThat(virtual.versionsRun()).containsExactly("v1", "unrelated");
        assertThat(virtual.state("import")).isEqualTo(State.WAITING);

        old.endStopped();
        assertThat(virtual.state("import")).isEqualTo(State.RUNNING);
    }

    @Test
    void aFileThatReturnsWaitsForTheRunOfTheOneThatWent() throws IOException {
        startWith(stream("v1"));
        Files.delete(site.path("pipelines/load.yml"));
        virtual.settle();

        virtual.deploy("load", stream("v2"));
        assertThat(virtual.versionsRun()).containsExactly("v1");

        virtual.lastRun().endStopped();
        assertThat(virtual.versionsRun()).containsExactly("v1", "v2");
    }

    @Test
    void aSlowStopOrAFailureTouchesNoOtherPipeline() {
        startWith(stream("slow"));
        virtual.deploy("load", stream("held"));

        virtual.deploy("other", stream("v1"));
        virtual.lastRun().fail("Line 3 is bad.");
        assertThat(virtual.state("other")).isEqualTo(State.FAILED);
        assertThat(virtual.status("other").error()).contains("Line 3 is bad.");

        virtual.deploy("other", stream("v2"));
        assertThat(virtual.versionsRun()).containsExactly("slow", "v1", "v2");
        assertThat(virtual.status("other").error()).isEmpty();
    }

    @Test
    void anOutageShowsAsWaitingWithItsCause() {
        startWith(stream("v1"));

        virtual.lastRun().tell(listener -> listener.retrying("v1", "The database is down.", MOMENT));
        assertThat(virtual.state("load")).isEqualTo(State.WAITING);
        assertThat(virtual.status("load").error()).contains("The database is down.");

        virtual.lastRun().tell(listener -> listener.resumed("v1"));
        assertThat(virtual.state("load")).isEqualTo(State.RUNNING);
        assertThat(virtual.status("load").error()).isEmpty();
    }

    @Test
    void aWaitingVersionGivesWayAtOnce() {
        startWith(stream("v1"));
        virtual.lastRun().tell(listener -> listener.retrying("v1", "The database is down.", MOMENT));

        virtual.deploy("load", stream("v2"));

        assertThat(virtual.lastRun().requests()).containsExactly("stop", "abort");
    }

    @Test
    void aStreamThatFailedStartsAgainOnlyWithTheService() {
        startWith(stream("v1"));
        virtual.lastRun().fail("Line 3 is bad.");
        virtual.pass(Duration.ofMinutes(1));
        assertThat(virtual.runs()).hasSize(1);

        virtual.start();
        assertThat(virtual.state("load")).isEqualTo(State.RUNNING);
    }

    @Test
    void waitsForTheJournalAndLosesNoResult() {
        virtual.setJournalDown(true);
        startWith(batch("", "v1"));
        assertThat(virtual.service().isReady()).isTrue();
        assertThat(virtual.state("load")).isEqualTo(State.WAITING);
        assertThat(virtual.status("load").error()).contains("The journal is locked.");

        virtual.setJournalDown(false);
        virtual.settle();
        virtual.setJournalDown(true);
        virtual.lastRun().complete();
        virtual.settle();
        virtual.setJournalDown(false);
        virtual.settle();
        virtual.start();

        assertThat(virtual.state("load")).isEqualTo(State.COMPLETED);
        assertThat(virtual.runs()).hasSize(1);
    }

    @Test
    void aShutdownStopsAllAtOnceAndStartsNothing() {
        site.deploy("other", stream("v1"));
        startWith(stream("v1"));
        virtual.deploy("load", stream("v2"));

        CompletableFuture<Void> done = virtual.service().shutDown();
        assertThat(virtual.service().isReady()).isFalse();
        assertThat(virtual.runs()).allSatisfy(run -> assertThat(run.requests()).containsExactly("stop"));

        virtual.deploy("late", stream("v1"));
        virtual.runs().get(0).endStopped();
        assertThat(done).isNotDone();

        virtual.runs().get(1).endStopped();
        assertThat(done).isCompleted();
        assertThat(virtual.runs()).hasSize(2);
    }

    @Test
    void aShutdownEndsEvenIfARunDoesNot() {
        startWith(stream("v1"));

        CompletableFuture<Void> done = virtual.service().shutDown();
        virtual.pass(SHUTDOWN_TIMEOUT);
        assertThat(virtual.lastRun().requests()).containsExactly("stop", "abort");
        assertThat(done).isNotDone();

        virtual.pass(Service.GRACE);
        assertThat(done).isCompleted();
    }
}
