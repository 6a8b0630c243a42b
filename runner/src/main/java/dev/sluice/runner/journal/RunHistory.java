package dev.sluice.runner.journal;

import dev.sluice.runner.event.Outcome;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** The recent runs of the service's pipelines, which tell it after a restart what is done and what was missed. */
public interface RunHistory {
    /** How many runs, and how many accounts, are kept of each pipeline. */
    int KEPT = 100;

    /** Keeps the run, and forgets the pipeline's oldest beyond a bounded number. */
    void record(PastRun run);

    /** The newest first. */
    List<PastRun> recent(String pipeline, int limit);

    /** The time up to which the pipeline's schedule has been served. */
    Optional<Instant> scheduledUntil(String pipeline);

    void setScheduledUntil(String pipeline, Instant time);

    /** Whether it was stopped by hand. */
    boolean isStopped(String pipeline);

    void setStopped(String pipeline, boolean stopped);

    /** Keeps them, given the oldest first, and forgets their pipelines' oldest beyond a bounded number. */
    void keep(List<Account> accounts);

    /** The newest first. */
    List<Entry> accounts(String pipeline, int limit);

    /** Forgets all about a pipeline that was removed. */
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

    /**
     * What people are told of a batch run or of a stream's window.
     *
     * @param results as JSON; empty when it ended before it had any
     */
    record Account(
            String pipeline,
            Outcome.Status status,
            Instant startTime,
            Duration duration,
            Optional<String> error,
            Optional<String> results) {}

    /** An account under its number. */
    record Entry(long id, Account account) {}
}
