package dev.sluice.runner.engine;

import dev.sluice.connections.resource.Resource;
import dev.sluice.runner.event.RunListener;
import dev.sluice.runner.journal.Lane;
import dev.sluice.runner.journal.Parked;
import dev.sluice.runner.journal.Tenure;
import dev.sluice.runner.parking.OtherHomes;
import dev.sluice.runner.pipeline.Pipeline;
import dev.sluice.runner.scope.Environment;
import dev.sluice.runner.scope.RunScope;
import dev.sluice.runner.scope.ScratchFolders;
import java.util.List;
import java.util.Optional;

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
        return start(pipeline, listeners, Optional.empty());
    }

    /** As {@link #start}, under a tenure of the pipeline's lane that the caller may have acquired, and then closes. */
    public Run start(Pipeline pipeline, List<RunListener> listeners, Optional<Tenure> held) {
        return start(pipeline, listeners, held, new Control(timing, alarms));
    }

    /**
     * As {@link #start}, for an input that is all there: a stream ends once that is settled, and no wait takes any time.
     * The run's elapsed time is the sum of its waits, so its windows do not depend on the speed of the machine.
     */
    public Run drain(Pipeline pipeline, List<RunListener> listeners) {
        return start(pipeline, listeners, Optional.empty(), Control.draining(timing, alarms));
    }

    private Run start(Pipeline pipeline, List<RunListener> listeners, Optional<Tenure> held, Control control) {
        Tenure tenure = held.orElseGet(() -> environment.journal().tenure(Lane.of(pipeline.name())));
        RunScope scope = new RunScope(pipeline, tenure, environment, control, listeners);
        PipelineRun run = new PipelineRun(scope, control, timing, held.isEmpty());
        run.start();
        return run;
    }

    /** Opens a pipeline's parking for replays, which run on the caller's thread. Close it afterwards. */
    public Replayer replayer(Pipeline pipeline, List<RunListener> listeners) {
        Control control = new Control(timing, alarms);
        OtherHomes homes = OtherHomes.of(environment.journal());
        Tenure tenure = environment.journal().tenure(Lane.replaysOf(pipeline.name()));
        Environment wider = environment.withCatalog(homes.addTo(environment.catalog()));
        RunScope scope = new RunScope(pipeline, tenure, wider, control, listeners);
        return Replayer.open(scope, homes, () -> {
            control.askToEnd(Control.Ending.STOP);
            timing.workers().schedule(scope.cancellation()::cancel);
        });
    }

    /** A parked file as a replay would read it, with what the supplier says of it. It claims and changes nothing. */
    public Resource asOriginal(Pipeline pipeline, Parked parked, Resource copy) {
        Tenure unclaimed = environment.journal().tenure(Lane.replaysOf(pipeline.name()));
        try (RunScope scope = new RunScope(pipeline, unclaimed, environment, new Control(timing, alarms), List.of())) {
            scope.renderSupplier();
            return Replayer.originalOf(scope, parked, copy);
        }
    }
}
