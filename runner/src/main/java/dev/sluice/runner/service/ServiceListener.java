package dev.sluice.runner.service;

import dev.sluice.connections.config.Secrets;
import dev.sluice.runner.event.Listeners;
import dev.sluice.runner.event.RunListener;
import dev.sluice.runner.event.Tally;
import dev.sluice.runner.pipeline.Pipeline;
import java.util.List;

/** Hears what becomes of the service's pipelines. The calls about one pipeline come one at a time. */
public interface ServiceListener {

    /** A pipeline appeared, or its status is another. */
    default void changed(PipelineStatus status) {}

    /** A run is about to start, perhaps before any status was told. The result hears that run. */
    RunListener starting(Pipeline pipeline, Tally tally);

    /** Its file is gone, and its last run has ended. */
    void removed(String name);

    /** Tells each of them, in this order. */
    static ServiceListener all(ServiceListener... listeners) {
        List<ServiceListener> all = List.of(listeners);
        return new ServiceListener() {
            @Override
            public void changed(PipelineStatus status) {
                all.forEach(each -> each.changed(status));
            }

            @Override
            public RunListener starting(Pipeline pipeline, Tally tally) {
                // The run hides secrets before it tells its listeners.
                return new Listeners(
                        all.stream().map(each -> each.starting(pipeline, tally)).toList(), Secrets.NONE);
            }

            @Override
            public void removed(String name) {
                all.forEach(each -> each.removed(name));
            }
        };
    }
}
