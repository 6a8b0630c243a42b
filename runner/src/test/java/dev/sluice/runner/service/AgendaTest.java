package dev.sluice.runner.service;

import static dev.sluice.runner.service.VirtualService.START;
import static dev.sluice.runner.service.VirtualService.batch;
import static dev.sluice.runner.service.VirtualService.stream;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class AgendaTest extends VirtualServiceFixture {
    private static final Duration MINUTE = Duration.ofMinutes(1);
    private static final String EACH_MINUTE = "schedule: '* * * * *'";
    private static final String NIGHTLY = "schedule: '0 2 * * *', time-zone: Asia/Tokyo";
    private static final Instant FIRST_NIGHT = Instant.parse("2026-01-10T17:00:00Z");

    @Test
    void aBatchRunsOnceForEachVersionAndKeepsItsStateOverRestarts() {
        startWith(batch("", "v1"));
        virtual.lastRun().complete();
        virtual.start();
        assertThat(virtual.state("load")).isEqualTo(State.COMPLETED);
        assertThat(virtual.status("load").lastCompleted()).contains(START);

        virtual.deploy("load", batch("", "v2"));
        virtual.lastRun().fail("Line 3 is bad.");
        virtual.start();
        assertThat(virtual.state("load")).isEqualTo(State.FAILED);
        assertThat(virtual.status("load").error()).contains("Line 3 is bad.");
        assertThat(virtual.versionsRun()).containsExactly("v1", "v2");
    }

    @Test
    void aBatchThatACrashOrShutdownCutShortRunsAgain() {
        startWith(batch("", "v1"));
        virtual.start();
        CompletableFuture<Void> done = virtual.service().shutDown();
        virtual.lastRun().endStopped();
        assertThat(done).isCompleted();

        virtual.start();
        assertThat(virtual.runs()).hasSize(3);
    }

    @Test
    void aBatchDoesNotRunAgainForABrokenEditThatIsUndone() {
        startWith(batch("", "v1"));
        virtual.lastRun().complete();

        virtual.deploy("load", "steps: 7");
        virtual.start();
        assertThat(virtual.state("load")).isEqualTo(State.INVALID);

        virtual.deploy("load", batch("", "v1"));
        assertThat(virtual.state("load")).isEqualTo(State.COMPLETED);
        assertThat(virtual.runs()).hasSize(1);
    }

    @Test
    void aBatchThatIsRemovedAndDroppedAgainRunsAgain() throws IOException {
        startWith(batch("", "v1"));
        virtual.lastRun().complete();
        Files.delete(site.path("pipelines/load.yml"));
        virtual.settle();

        virtual.deploy("load", batch("", "v1"));

        assertThat(virtual.runs()).hasSize(2);
    }

    @Test
    void aManualPipelineIsIdle() {
        startWith(batch("schedule: manual", "v1"));
        virtual.pass(MINUTE);

        assertThat(virtual.state("load")).isEqualTo(State.IDLE);
        assertThat(virtual.status("load").nextRun()).isEmpty();
        assertThat(virtual.runs()).isEmpty();
    }

    @Test
    void aStreamCannotHaveASchedule() {
        startWith(stream("v1").replace("{}", "{" + EACH_MINUTE + "}"));

        assertThat(virtual.state("load")).isEqualTo(State.INVALID);
        assertThat(problems()).singleElement().asString().contains("load.yml:3:", "cannot have a schedule");
    }

    @Test
    void aScheduleRunsAtItsTimesAndGoesOnAfterAFailure() {
        startWith(batch(EACH_MINUTE, "v1"));
        assertThat(virtual.state("load")).isEqualTo(State.IDLE);

        virtual.pass(MINUTE);
        virtual.lastRun().fail("Line 3 is bad.");
        assertThat(virtual.state("load")).isEqualTo(State.FAILED);
        assertThat(virtual.status("load").nextRun()).contains(START.plusSeconds(120));

        virtual.pass(MINUTE);
        virtual.lastRun().complete();
        assertThat(virtual.state("load")).isEqualTo(State.IDLE);
        assertThat(startTimes()).containsExactly(START.plusSeconds(60), START.plusSeconds(120));
    }

    @Test
    void timesThatPassDuringARunAreMadeUpOnceAfterIt() {
        startWith(batch(EACH_MINUTE, "v1"));
        virtual.pass(Duration.ofSeconds(270));
        assertThat(virtual.runs()).hasSize(1);

        virtual.lastRun().complete();
        virtual.lastRun().complete();

        assertThat(startTimes()).containsExactly(START.plusSeconds(60), START.plusSeconds(270));
        assertThat(virtual.status("load").nextRun()).contains(START.plusSeconds(300));
    }

    @Test
    void runsMissedWhileTheServiceWasDownAreMadeUpOnce() {
        startWith(batch(NIGHTLY, "v1"));
        assertThat(virtual.status("load").nextRun()).contains(FIRST_NIGHT);

        virtual.moveClock(Duration.ofDays(3));
        virtual.start();
        virtual.lastRun().complete();
        virtual.start();

        assertThat(virtual.runs()).hasSize(1);
        assertThat(virtual.status("load").nextRun()).contains(FIRST_NIGHT.plus(Duration.ofDays(3)));
    }

    @Test
    void aScheduledRunThatWasCutShortIsStillOwed() {
        startWith(batch(EACH_MINUTE, "v1"));
        virtual.pass(MINUTE);

        virtual.deploy("load", batch(EACH_MINUTE, "v2"));
        virtual.lastRun().endStopped();
        virtual.start();

        assertThat(virtual.versionsRun()).containsExactly("v1", "v2", "v2");
    }

    @Test
    void aNewScheduleHasMissedNothing() {
        startWith(batch(NIGHTLY, "v1"));
        virtual.moveClock(Duration.ofMinutes(90));

        virtual.deploy("load", batch("schedule: '0 13 * * *', time-zone: UTC", "v2"));

        assertThat(virtual.runs()).isEmpty();
        assertThat(virtual.status("load").nextRun()).contains(Instant.parse("2026-01-11T13:00:00Z"));
    }

    @Test
    void aMachineThatSleptThroughTheTimeRunsWhenItWakes() {
        startWith(batch(NIGHTLY, "v1"));

        virtual.moveClock(Duration.ofHours(8));
        virtual.pass(MINUTE);

        assertThat(virtual.runs()).hasSize(1);
    }

    @Test
    void aClockThatIsSetBackALittleRepeatsNoRun() {
        startWith(batch(EACH_MINUTE, "v1"));
        virtual.pass(MINUTE);
        virtual.lastRun().complete();

        virtual.moveClock(Duration.ofSeconds(-90));
        virtual.pass(Duration.ofSeconds(150));

        assertThat(startTimes()).containsExactly(START.plusSeconds(60), START.plusSeconds(120));
    }

    @Test
    void aClockThatWasYearsAheadDoesNotSilenceTheSchedule() {
        virtual.moveClock(Duration.ofDays(4000));
        startWith(batch(EACH_MINUTE, "v1"));

        virtual.moveClock(Duration.ofDays(-4000));
        virtual.pass(MINUTE);

        assertThat(startTimes()).containsExactly(START.plusSeconds(60));
    }

    private List<Instant> startTimes() {
        return virtual.runs().stream().map(HandRun::startTime).toList();
    }
}
