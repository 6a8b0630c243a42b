package dev.sluice.runner.event;

import java.time.Duration;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;

/** Counts what it hears, over any number of runs. It can be read from any thread. */
public final class Tally implements RunListener {
    private final Map<String, StepCounts> steps = new ConcurrentHashMap<>();
    private final LongAdder parked = new LongAdder();
    private final LongAdder discarded = new LongAdder();
    private final LongAdder retries = new LongAdder();
    private final LongAdder pollWaitNanos = new LongAdder();
    private final LongAdder pushWaitNanos = new LongAdder();
    private volatile int backlog;
    private volatile Optional<String> outage = Optional.empty();

    /** One step's counters. {@code executions} includes those that failed; a supplier's are its polls. */
    public record StepCounts(long inputs, long outputs, long executions, long errors, long records) {
        static final StepCounts ZERO = new StepCounts(0, 0, 0, 0, 0);

        StepCounts plus(StepCounts more) {
            return new StepCounts(
                    inputs + more.inputs,
                    outputs + more.outputs,
                    executions + more.executions,
                    errors + more.errors,
                    records + more.records);
        }
    }

    public StepCounts step(String name) {
        return steps.getOrDefault(name, StepCounts.ZERO);
    }

    /** Forgets the steps that an edit took away, so that one that comes back starts at zero. */
    public void keepOnly(Collection<String> stepNames) {
        steps.keySet().retainAll(stepNames);
    }

    public long parkedCount() {
        return parked.sum();
    }

    public long discardedCount() {
        return discarded.sum();
    }

    public long retryCount() {
        return retries.sum();
    }

    public Duration pollWait() {
        return Duration.ofNanos(pollWaitNanos.sum());
    }

    public Duration pushWait() {
        return Duration.ofNanos(pushWaitNanos.sum());
    }

    public int backlogSize() {
        return backlog;
    }

    /** The cause, while a run is waiting for an outage to end. */
    public Optional<String> outage() {
        return outage;
    }

    @Override
    public void executed(String step, long records, Duration took) {
        add(step, new StepCounts(0, 0, 1, 0, records));
    }

    @Override
    public void received(String step, int inputs) {
        add(step, new StepCounts(inputs, 0, 0, 0, 0));
    }

    @Override
    public void sent(String step) {
        add(step, new StepCounts(0, 1, 0, 0, 0));
    }

    @Override
    public void failed(String step, String resource, String message) {
        add(step, new StepCounts(0, 0, 0, 1, 0));
    }

    @Override
    public void parked(String step, String resource, String parkedUri) {
        parked.increment();
    }

    @Override
    public void discarded(String step, String resource) {
        discarded.increment();
    }

    @Override
    public void retrying(String step, String cause, Duration delay) {
        retries.increment();
        outage = Optional.of(cause);
    }

    @Override
    public void resumed(String step) {
        outage = Optional.empty();
    }

    @Override
    public void waitedToPoll(Duration time) {
        pollWaitNanos.add(time.toNanos());
    }

    @Override
    public void waitedToPush(Duration time) {
        pushWaitNanos.add(time.toNanos());
    }

    @Override
    public void backlog(int resources) {
        backlog = resources;
    }

    @Override
    public void ended(Outcome outcome) {
        outage = Optional.empty();
    }

    private void add(String step, StepCounts more) {
        steps.merge(step, more, StepCounts::plus);
    }
}
