package dev.sluice.runner.service;

import dev.sluice.connections.failure.SluiceException;
import dev.sluice.runner.event.Outcome;
import dev.sluice.runner.journal.RunHistory;
import dev.sluice.runner.journal.RunHistory.PastRun;
import dev.sluice.runner.service.Version.Timetable;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * Knows what one pipeline has done, before this process too, and so when it is due. A method that fails on the journal
 * can be called again.
 */
final class Agenda {
    private static final int RUNS_RECALLED = 50;

    /** A clock that goes back further than this was wrong, and the times that it showed are served again. */
    private static final Duration LONGEST_SETBACK = Duration.ofHours(3);

    private final String name;
    private final RunHistory history;
    private boolean recalled;
    private boolean paused;
    private Optional<PastRun> lastRun = Optional.empty();
    private Optional<Instant> lastCompleted = Optional.empty();
    private Optional<Timetable> timetable = Optional.empty();
    private Optional<Instant> servedUntil = Optional.empty();

    Agenda(String name, RunHistory history) {
        this.name = name;
        this.history = history;
    }

    /** When the version is to run next. A time that has passed means at once, however many were missed. */
    Optional<Instant> due(Version version, Instant now) {
        recall(version);
        Optional<Timetable> wanted = version.timetable();
        if (wanted.isEmpty()) {
            timetable = wanted;
            return result(version).isPresent() ? Optional.empty() : Optional.of(now);
        }
        // A new schedule has missed nothing, and nor has one that was stopped.
        if (paused
                || !wanted.equals(timetable)
                || servedUntil.isEmpty()
                || servedUntil.get().isAfter(now.plus(LONGEST_SETBACK))) {
            serveUntil(now);
            timetable = wanted;
            paused = false;
        }
        return servedUntil.flatMap(wanted.get()::next);
    }

    /** It is stopped by hand: the times that pass until {@link #due} is next asked are not made up. */
    void pause(Version version) {
        recall(version);
        paused = true;
    }

    /** Makes a stream that has ended due again, and so a run with no schedule that failed. */
    void restart(Version version) {
        recall(version);
        boolean failed = result(version)
                .filter(run -> run.status() == Outcome.Status.FAILED)
                .isPresent();
        if (version.isStream() || (failed && version.timetable().isEmpty())) {
            lastRun = Optional.empty();
        }
    }

    /** Keeps a run that was found due at {@code startTime}. One that was cut short is still owed. */
    void record(Version version, Instant startTime, Outcome outcome) {
        if (version.timetable().isPresent() && outcome.status() != Outcome.Status.STOPPED) {
            serveUntil(startTime);
        }
        Optional<String> error = outcome.error().map(SluiceException::getMessage);
        PastRun run =
                new PastRun(name, version.digest(), outcome.status(), outcome.startTime(), outcome.elapsed(), error);
        history.record(run);
        lastRun = Optional.of(run);
        lastCompleted = completion(run).or(() -> lastCompleted);
    }

    /** The last run, if it was of this version and completed or failed. */
    Optional<PastRun> result(Version version) {
        return lastRun.filter(run -> run.version().equals(version.digest()))
                .filter(run -> run.status() != Outcome.Status.STOPPED);
    }

    Optional<Instant> lastCompleted() {
        return lastCompleted;
    }

    private void recall(Version version) {
        if (recalled) {
            return;
        }
        List<PastRun> runs = history.recent(name, RUNS_RECALLED);
        servedUntil = history.scheduledUntil(name);
        timetable = version.timetable();
        // A stream starts with the service, however it ended before.
        lastRun = version.isStream() ? Optional.empty() : runs.stream().findFirst();
        lastCompleted = runs.stream().flatMap(run -> completion(run).stream()).findFirst();
        recalled = true;
    }

    private void serveUntil(Instant time) {
        history.setScheduledUntil(name, time);
        servedUntil = Optional.of(time);
    }

    private static Optional<Instant> completion(PastRun run) {
        boolean completed = run.status() == Outcome.Status.COMPLETED;
        return completed ? Optional.of(run.startTime().plus(run.duration())) : Optional.empty();
    }
}
