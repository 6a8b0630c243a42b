package dev.sluice.runner.control;

import dev.sluice.runner.event.RunListener;
import dev.sluice.runner.event.Tally;
import java.time.Duration;

/** Adds a replay's work to its pipeline's counts. Its outages and its end say nothing of the pipeline's own state. */
record ReplayCounts(Tally tally) implements RunListener {

    @Override
    public void executed(String step, long records, Duration took) {
        tally.executed(step, records, took);
    }

    @Override
    public void received(String step, int inputs) {
        tally.received(step, inputs);
    }

    @Override
    public void sent(String step) {
        tally.sent(step);
    }

    @Override
    public void failed(String step, String resource, String message) {
        tally.failed(step, resource, message);
    }

    @Override
    public void parked(String step, String resource, String parkedUri) {
        tally.parked(step, resource, parkedUri);
    }
}
