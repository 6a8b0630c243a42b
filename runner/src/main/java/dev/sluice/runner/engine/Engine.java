package dev.sluice.runner.engine;

import dev.sluice.connections.resource.Resource;
import dev.sluice.runner.event.RunListener;
import dev.sluice.runner.journal.Lane;
import dev.sluice.runner.journal.Parked;
import dev.sluice.runner.manifest.Pipeline;
import dev.sluice.runner.scope.Environment;
import dev.sluice.runner.scope.RunScope;
import dev.sluice.runner.scope.ScratchFolders;
import java.util.List;

/** Starts runs and replays. */
public final class Engine {
    private final Environment environment;
    private final Timing timing;
    private final Alarms alarms;

    public Engine(Environment environment, Timing timing) {
        this.environment = environment;
        this.timing = timing;
        this.alarms = new Alarms(timing);
        ScratchFolders.sweep(environment.dataHome());
    }

    /** Returns at once. Whatever goes wrong, a pipeline that is already running included, is in the run's outcome. */
    public Run start(Pipeline pipeline, List<RunListener> listeners) {
        return start(pipeline, listeners, new Control(timing, alarms));
    }

    /**
     * As {@link #start}, for an input that is all there: a stream ends once that is settled, and no wait takes any time.
     * The run's elapsed time is the sum of its waits, so its windows do not depend on the speed of the machine.
     */
    public Run drain(Pipeline pipeline, List<RunListener> listeners) {
        return start(pipeline, listeners, Control.draining(timing, alarms));
    }

    private Run start(Pipeline pipeline, List<RunListener> listeners, Control control) {
        RunScope scope = new RunScope(pipeline, Lane.of(pipeline.name()), environment, control, listeners);
        PipelineRun run = new PipelineRun(scope, control, timing);
        run.start();
        return run;
    }

    /** Opens a pipeline's parking for replays, which run on the caller's thread. Close it afterwards. */
    public Replayer replayer(Pipeline pipeline, List<RunListener> listeners) {
        Control control = new Control(timing, alarms);
        RunScope scope = new RunScope(pipeline, Lane.replaysOf(pipeline.name()), environment, control, listeners);
        return Replayer.open(scope, () -> {
            control.askToEnd(Control.Ending.STOP);
            timing.workers().schedule(scope.cancellation()::cancel);
        });
    }

    /** A parked file as a replay would read it, with what the supplier says of it. It claims and changes nothing. */
    public Resource asOriginal(Pipeline pipeline, Parked parked, Resource copy) {
        Lane lane = Lane.replaysOf(pipeline.name());
        try (RunScope scope = new RunScope(pipeline, lane, environment, new Control(timing, alarms), List.of())) {
            scope.renderSupplier();
            return Replayer.originalOf(scope, parked, copy);
        }
    }
}
