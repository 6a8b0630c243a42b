package dev.sluice.runner.engine;

import dev.sluice.runner.event.RunListener;
import dev.sluice.runner.manifest.Pipeline;
import java.util.List;

/** Starts runs. */
public final class Engine {

    public Engine(Environment environment, Timing timing) {}

    /** Returns at once. Whatever goes wrong, a pipeline that is already running included, is in the run's outcome. */
    public Run start(Pipeline pipeline, List<RunListener> listeners) {
        throw new UnsupportedOperationException();
    }
}
