package dev.sluice.runner.service;

import static dev.sluice.runner.service.VirtualService.batch;
import static dev.sluice.runner.service.VirtualService.stream;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.runner.service.agenda.Order;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class OrdersTest extends VirtualServiceFixture {

    @Test
    void aStopLetsTheRunFinishAndIsKeptOverEditsAndRestarts() {
        startWith(stream("v1"));

        CompletableFuture<PipelineStatus> stopped = tell(Order.STOP);
        assertThat(virtual.lastRun().requests()).containsExactly("stop");
        assertThat(stopped).isNotDone();
        virtual.lastRun().endStopped();
        assertThat(stopped.join().state()).isEqualTo(State.STOPPED);

        virtual.deploy("load", stream("v2"));
        virtual.start();
        assertThat(virtual.state("load")).isEqualTo(State.STOPPED);
        assertThat(tell(Order.START).join().state()).isEqualTo(State.RUNNING);
        assertThat(virtual.versionsRun()).containsExactly("v1", "v2");
    }

    @Test
    void aSlowStopIsAnsweredAllTheSame() {
        startWith(stream("v1"));

        CompletableFuture<PipelineStatus> stopped = tell(Order.STOP);
        virtual.pass(Service.ORDER_PATIENCE);

        assertThat(stopped.join().state()).isEqualTo(State.RUNNING);
    }

    @Test
    void aFailedStreamStartsAgainButOnlyWhenToldAfterItsFailure() {
        startWith(stream("v1"));
        assertThat(tell(Order.START)).isDone();
        virtual.lastRun().fail("It broke.");
        assertThat(virtual.state("load")).isEqualTo(State.FAILED);

        assertThat(tell(Order.START).join().state()).isEqualTo(State.RUNNING);
        assertThat(virtual.runs()).hasSize(2);
    }

    @Test
    void triggersDuringARunMakeOneMoreAfterIt() {
        startWith(batch("", "v1"));
        assertThat(tell(Order.TRIGGER)).isDone();
        assertThat(tell(Order.TRIGGER)).isDone();
        assertThat(virtual.runs()).hasSize(1);

        virtual.lastRun().complete();
        virtual.lastRun().complete();

        assertThat(virtual.runs()).hasSize(2);
        assertThat(virtual.state("load")).isEqualTo(State.COMPLETED);
    }

    @Test
    void aTriggerIsOwedUntilItsRunHasComeToAnEnd() {
        startWith(batch("schedule: manual", "v1"));
        assertThat(tell(Order.TRIGGER)).isDone();

        virtual.start();
        virtual.deploy("load", batch("schedule: manual", "v2"));
        virtual.lastRun().endStopped();
        virtual.lastRun().fail("Line 3 is bad.");
        virtual.start();

        assertThat(virtual.versionsRun()).containsExactly("v1", "v1", "v2");
    }

    @Test
    void aStopWithdrawsATrigger() {
        startWith(batch("schedule: manual", "v1"));
        assertThat(tell(Order.TRIGGER)).isDone();

        assertThat(tell(Order.STOP)).isNotDone();
        virtual.lastRun().endStopped();

        assertThat(tell(Order.START).join().state()).isEqualTo(State.IDLE);
    }

    @Test
    void aTriggerDoesNotOutlastAnEditIntoAStream() {
        startWith(batch("schedule: manual", "v1"));
        assertThat(tell(Order.TRIGGER)).isDone();
        virtual.deploy("load", stream("v2"));
        virtual.lastRun().endStopped();

        virtual.deploy("load", batch("schedule: manual", "v3"));
        virtual.lastRun().endStopped();

        assertThat(virtual.versionsRun()).containsExactly("v1", "v2");
    }

    @Test
    void aCompletedBatchRunsAgainByATriggerAndNotByAStopAndAStart() {
        startWith(batch("", "v1"));
        virtual.lastRun().complete();

        assertThat(tell(Order.STOP).join().state()).isEqualTo(State.STOPPED);
        assertThat(tell(Order.START).join().state()).isEqualTo(State.COMPLETED);
        assertThat(tell(Order.TRIGGER).join().state()).isEqualTo(State.RUNNING);
    }

    @Test
    void theTimesThatPassDuringAStopAreNotMadeUp() {
        startWith(batch("schedule: '0 * * * *', time-zone: UTC", "v1"));
        assertThat(tell(Order.STOP).join().nextRun()).isEmpty();
        virtual.moveClock(Duration.ofMinutes(150));
        virtual.start();

        assertThat(tell(Order.START).join().nextRun()).contains(VirtualService.START.plus(Duration.ofHours(3)));
        assertThat(virtual.runs()).isEmpty();
    }

    private CompletableFuture<PipelineStatus> tell(Order order) {
        return virtual.tell("load", order);
    }
}
