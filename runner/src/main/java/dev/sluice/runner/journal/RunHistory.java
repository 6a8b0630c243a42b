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

    /** A later time that is recorded already stays, so a caller that is late undoes nothing. */
    void advanceSchedule(String pipeline, Instant time);

    /** Replaces the time that a wrong clock has left, if that is still the one recorded. */
    void correctSchedule(String pipeline, Instant wrong, Instant time);

    /** The trigger that no run has met yet, known by its time. */
    Optional<Instant> trigger(String pipeline);

    /** Replaces an earlier trigger, and is told from it even if the time is the same. A stopped pipeline gets none. */
    void addTrigger(String pipeline, Instant time);

    /** A trigger that has come since stays. */
    void meetTrigger(String pipeline, Instant trigger);

    /** Whether it was stopped by hand. */
    boolean isStopped(String pipeline);

    /** A stop withdraws the trigger. */
    void setStopped(String pipeline, boolean stopped);

    /** Keeps them, given the oldest first, and forgets their pipelines' oldest beyond a bounded number. */
    void keep(List<Account> accounts);

    /** The newest first. */
    List<Entry> accounts(String pipeline, int limit);

    /** Forgets all about a pipeline that was removed, but which versions of it have run. */
    void forget(String pipeline);

    void forgetRuns(String pipeline);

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
