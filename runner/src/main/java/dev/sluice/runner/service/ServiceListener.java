package dev.sluice.runner.service;

import dev.sluice.runner.event.RunListener;
import dev.sluice.runner.event.Tally;
import dev.sluice.runner.manifest.Pipeline;

/** Hears what becomes of the service's pipelines. The calls about one pipeline come one at a time. */
public interface ServiceListener {

    /** A pipeline appeared, or its status is another. */
    void changed(PipelineStatus status);

    /** A run is about to start, perhaps before any status was told. The result hears that run. */
    RunListener starting(Pipeline pipeline, Tally tally);

    /** Its file is gone, and its last run has ended. */
    void removed(String name);
}
