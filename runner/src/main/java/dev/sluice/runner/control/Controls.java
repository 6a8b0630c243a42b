package dev.sluice.runner.control;

import dev.sluice.runner.engine.Engine;
import dev.sluice.runner.event.RunListener;
import dev.sluice.runner.logging.LogListener;
import dev.sluice.runner.replay.ParkingDesk;
import dev.sluice.runner.service.Service;
import dev.sluice.runner.site.Site;
import java.util.ArrayList;
import java.util.List;

/** All that an operator can see and do. */
public record Controls(PipelineControl pipelines, ParkingControl parking) implements AutoCloseable {

    public static Controls of(Site site, Engine engine, Service service, RunLog runs, ParkingSizes sizes) {
        ParkingDesk desk = new ParkingDesk(site, engine, name -> replayListeners(service, name));
        return new Controls(
                new PipelineControl(service, runs, site.configuration().secrets()),
                new ParkingControl(site.environment().journal().parking(), sizes, desk));
    }

    /** Rolls back the replays that are under way, and does not wait for them. Their entries stay. */
    @Override
    public void close() {
        parking.desk().abortReplays();
    }

    private static List<RunListener> replayListeners(Service service, String name) {
        List<RunListener> listeners = new ArrayList<>(List.of(LogListener.withoutStartAndEnd(name)));
        service.pipeline(name).ifPresent(status -> listeners.add(new ReplayCounts(status.tally())));
        return listeners;
    }
}
