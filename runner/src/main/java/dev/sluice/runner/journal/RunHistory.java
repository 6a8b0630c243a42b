package dev.sluice.runner.journal;

import dev.sluice.runner.event.Outcome;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** The recent runs of the service's pipelines, which tell it after a restart what is done and what was missed. */
public interface RunHistory {

    /** Keeps the run, and forgets the pipeline's oldest beyond a bounded number. */
    void record(PastRun run);

    /** The newest first. */
    List<PastRun> recent(String pipeline, int limit);

    /** The time up to which the pipeline's schedule has been served. */
    Optional<Instant> scheduledUntil(String pipeline);

    void setScheduledUntil(String pipeline, Instant time);

    /** Forgets the runs and the schedule of a pipeline that was removed. */
    void forget(String pipeline);

    /**
     * A run that has ended.
     *
     * @param version a digest of the manifest that it ran
     */
    record PastRun(
            String pipeline,
            String version,
            Outcome.Status status,
            Instant startTime,
            Duration duration,
            Optional<String> error) {}
}
