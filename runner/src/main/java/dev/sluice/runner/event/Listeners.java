package dev.sluice.runner.event;

import dev.sluice.connections.config.Secrets;
import dev.sluice.runner.store.Report;
import dev.sluice.runner.store.StepResult;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells each event to several listeners, with secrets hidden. One that throws is logged and passed over. */
public final class Listeners implements RunListener {
    private static final Logger LOG = LoggerFactory.getLogger(Listeners.class);

    private final List<RunListener> listeners;
    private final Secrets secrets;

    public Listeners(List<RunListener> listeners, Secrets secrets) {
        this.listeners = List.copyOf(listeners);
        this.secrets = secrets;
    }

    @Override
    public void started() {
        tell(RunListener::started);
    }

    @Override
    public void executed(String step, long records, Duration took) {
        tell(listener -> listener.executed(step, records, took));
    }

    @Override
    public void progressed(String step, String resource, long records) {
        tell(listener -> listener.progressed(step, resource, records));
    }

    @Override
    public void received(String step, int inputs) {
        tell(listener -> listener.received(step, inputs));
    }

    @Override
    public void sent(String step) {
        tell(listener -> listener.sent(step));
    }

    @Override
    public void failed(String step, String resource, String message) {
        tell(listener -> listener.failed(step, resource, secrets.hide(message)));
    }

    @Override
    public void parked(String step, String resource, String parkedUri) {
        tell(listener -> listener.parked(step, resource, parkedUri));
    }

    @Override
    public void parked(String step, String resource, String parkedUri, String reason) {
        tell(listener -> listener.parked(step, resource, parkedUri, secrets.hide(reason)));
    }

    @Override
    public void discarded(String step, String resource) {
        tell(listener -> listener.discarded(step, resource));
    }

    @Override
    public void delivered(String resource) {
        tell(listener -> listener.delivered(resource));
    }

    @Override
    public void retrying(String step, String cause, Duration delay) {
        tell(listener -> listener.retrying(step, secrets.hide(cause), delay));
    }

    @Override
    public void resumed(String step) {
        tell(listener -> listener.resumed(step));
    }

    @Override
    public void waitedToPoll(Duration time) {
        tell(listener -> listener.waitedToPoll(time));
    }

    @Override
    public void waitedToPush(Duration time) {
        tell(listener -> listener.waitedToPush(time));
    }

    @Override
    public void backlog(int resources) {
        tell(listener -> listener.backlog(resources));
    }

    @Override
    public void warned(String step, String message) {
        tell(listener -> listener.warned(step, secrets.hide(message)));
    }

    @Override
    public void stepBegan(String step) {
        tell(listener -> listener.stepBegan(step));
    }

    @Override
    public void stepEnded(String step, StepResult result) {
        tell(listener -> listener.stepEnded(step, result));
    }

    @Override
    public void groupBegan(String group) {
        tell(listener -> listener.groupBegan(group));
    }

    @Override
    public void groupEnded(String group, StepResult result) {
        tell(listener -> listener.groupEnded(group, result));
    }

    @Override
    public void collected(Report report) {
        tell(listener -> listener.collected(report));
    }

    @Override
    public void ended(Outcome outcome) {
        tell(listener -> listener.ended(outcome));
    }

    private void tell(Consumer<RunListener> event) {
        for (RunListener listener : listeners) {
            try {
                event.accept(listener);
            } catch (RuntimeException failure) {
                LOG.warn("The listener {} failed.", listener.getClass().getName(), failure);
            }
        }
    }
}
