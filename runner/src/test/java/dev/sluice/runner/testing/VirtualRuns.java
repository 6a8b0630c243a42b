package dev.sluice.runner.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.connections.config.Durations;
import dev.sluice.runner.engine.Engine;
import dev.sluice.runner.engine.Run;
import dev.sluice.runner.engine.Timing;
import dev.sluice.runner.event.Outcome;
import dev.sluice.runner.event.RunListener;
import dev.sluice.runner.event.Tally;
import dev.sluice.runner.pipeline.Pipeline;
import dev.sluice.runner.scope.Environment;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import reactor.test.scheduler.VirtualTimeScheduler;

/**
 * Runs pipelines on a virtual clock, on the test's own thread: nothing happens but within {@link #pass}. It does not
 * suit a test that waits out an outage, since that wait blocks the thread.
 */
public final class VirtualRuns {
    private final VirtualTimeScheduler scheduler = VirtualTimeScheduler.create();
    private final Engine engine;
    private final Tally tally = new Tally();
    private final List<String> warnings = new ArrayList<>();

    public VirtualRuns(Environment environment) {
        scheduler.advanceTimeTo(Instant.now());
        engine = new Engine(environment, new Timing(new SchedulerClock(), scheduler, scheduler));
    }

    public Engine engine() {
        return engine;
    }

    /** The counters of all the runs so far. */
    public Tally tally() {
        return tally;
    }

    public List<String> warnings() {
        return warnings;
    }

    public Run start(Pipeline pipeline, RunListener... more) {
        List<RunListener> listeners = new ArrayList<>(List.of(more));
        listeners.add(tally);
        listeners.add(new RunListener() {
            @Override
            public void warned(String step, String message) {
                warnings.add(message);
            }
        });
        return engine.start(pipeline, listeners);
    }

    public void pass(String duration) {
        scheduler.advanceTimeBy(Durations.parse(duration));
    }

    /** Lets the pipeline run for ten seconds, and then stops it if it has not ended. */
    public Outcome run(Pipeline pipeline) {
        Run run = start(pipeline);
        pass("10s");
        run.stop();
        assertThat(run.outcome()).isDone();
        return run.outcome().join();
    }

    private final class SchedulerClock extends Clock {
        @Override
        public Instant instant() {
            return Instant.ofEpochMilli(scheduler.now(TimeUnit.MILLISECONDS));
        }

        @Override
        public ZoneId getZone() {
            return ZoneOffset.UTC;
        }

        @Override
        public Clock withZone(ZoneId zone) {
            return Clock.fixed(instant(), zone);
        }
    }
}
