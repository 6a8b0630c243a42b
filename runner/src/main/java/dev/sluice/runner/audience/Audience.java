package dev.sluice.runner.audience;

import dev.sluice.connections.config.Problem;
import dev.sluice.connections.config.Secrets;
import dev.sluice.runner.api.listener.PipelineListener;
import dev.sluice.runner.event.RunListener;
import dev.sluice.runner.manifest.CheckListener;
import dev.sluice.runner.manifest.Checked;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The listeners of a site. Nothing that one of them throws gets past it. */
public final class Audience implements CheckListener {
    private static final Logger LOG = LoggerFactory.getLogger(Audience.class);

    private final List<PipelineListener> listeners;
    private final Secrets secrets;

    public Audience(List<PipelineListener> listeners, Secrets secrets) {
        this.listeners = List.copyOf(listeners);
        this.secrets = secrets;
    }

    /** What passes on the events of one run, and keeps its outcome. */
    public Relay relay(String pipeline) {
        return new Relay(pipeline, this, secrets);
    }

    /** A run's own listeners, and a relay if there is anyone to hear it. */
    public List<RunListener> joining(String pipeline, List<RunListener> own) {
        return listeners.isEmpty()
                ? own
                : Stream.concat(own.stream(), Stream.of(relay(pipeline))).toList();
    }

    /** The same problems, with no secret in them. */
    public List<Problem> shown(List<Problem> problems) {
        return problems.stream()
                .map(problem -> new Problem(problem.severity(), problem.position(), secrets.hide(problem.message())))
                .toList();
    }

    @Override
    public void began(String pipeline) {
        tell(listener -> listener.beforeCompile(pipeline));
    }

    @Override
    public void stepAdded(String pipeline, String step, String operation) {
        tell(listener -> listener.stepAdded(pipeline, step, operation));
    }

    @Override
    public void ended(Checked checked) {
        tell(listener -> listener.afterCompile(checked.name(), shown(checked.problems())));
    }

    void tell(Consumer<PipelineListener> event) {
        for (PipelineListener listener : listeners) {
            try {
                event.accept(listener);
            } catch (Exception | LinkageError | AssertionError | StackOverflowError failure) {
                LOG.warn("The listener {} failed.", listener.getClass().getName(), failure);
            }
        }
    }
}
