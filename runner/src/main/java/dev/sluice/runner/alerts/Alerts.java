package dev.sluice.runner.alerts;

import dev.sluice.connections.config.Secrets;
import dev.sluice.connections.failure.SluiceException;
import dev.sluice.operations.spi.IoService;
import dev.sluice.runner.event.Outcome;
import dev.sluice.runner.event.RunListener;
import dev.sluice.runner.event.Tally;
import dev.sluice.runner.pipeline.Pipeline;
import dev.sluice.runner.service.PipelineStatus;
import dev.sluice.runner.service.ServiceListener;
import dev.sluice.runner.service.State;
import dev.sluice.runner.site.AlertTarget;
import dev.sluice.runner.site.AlertTarget.Event;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Hears the service and its notifications, and tells the webhooks. Whoever calls it never waits for one. */
public final class Alerts implements ServiceListener, IoService, AutoCloseable {
    /** How long the webhooks, together, have to take what is pending at the end. */
    private static final Duration LAST_CALL = Duration.ofSeconds(3);

    private final List<Outbox> outboxes;
    private final Secrets secrets;
    private final Clock clock;
    private final Set<String> waiting = ConcurrentHashMap.newKeySet();

    public Alerts(List<AlertTarget> targets, Secrets secrets, Clock clock) {
        this.outboxes = targets.stream().map(Outbox::start).toList();
        this.secrets = secrets;
        this.clock = clock;
    }

    @Override
    public void changed(PipelineStatus status) {
        if (status.state() != State.WAITING) {
            waiting.remove(status.name());
        } else if (waiting.add(status.name())) {
            raise(Event.WAITING, status.name(), null, null, status.error().orElse(""));
        }
    }

    @Override
    public RunListener starting(Pipeline pipeline, Tally tally) {
        return new RunEvents(pipeline.name());
    }

    @Override
    public void removed(String name) {
        waiting.remove(name);
    }

    @Override
    public void notify(IoService.Message message) {
        raise(Event.NOTIFY, message.pipeline(), message.step(), null, message.text());
    }

    /** Sends what is pending, within a few seconds. */
    @Override
    public void close() {
        long deadline = System.nanoTime() + LAST_CALL.toNanos();
        outboxes.forEach(Outbox::finish);
        outboxes.forEach(outbox -> outbox.awaitEnd(Duration.ofNanos(deadline - System.nanoTime())));
    }

    private void raise(Event event, String pipeline, @Nullable String step, @Nullable String resource, String message) {
        if (outboxes.isEmpty()) {
            return;
        }
        Alert.Detail detail = new Alert.Detail(
                clock.instant().toString(),
                step == null ? null : shown(step),
                resource == null ? null : shown(resource),
                shown(message));
        outboxes.forEach(outbox -> outbox.add(event, shown(pipeline), detail));
    }

    private String shown(String text) {
        return ChatText.shortened(secrets.hide(text), Alert.LONGEST_TEXT);
    }

    private final class RunEvents implements RunListener {
        private final String pipeline;

        RunEvents(String pipeline) {
            this.pipeline = pipeline;
        }

        @Override
        public void parked(String step, String resource, String parkedUri, String reason) {
            raise(Event.PARKED, pipeline, step, resource, reason);
        }

        @Override
        public void ended(Outcome outcome) {
            if (outcome.status() == Outcome.Status.FAILED) {
                raise(
                        Event.FAILED,
                        pipeline,
                        null,
                        null,
                        outcome.error().map(SluiceException::getMessage).orElse(""));
            }
        }
    }
}
