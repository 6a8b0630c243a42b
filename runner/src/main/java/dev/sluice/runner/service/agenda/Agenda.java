package dev.sluice.runner.service.agenda;

import dev.sluice.connections.failure.SluiceException;
import dev.sluice.runner.event.Outcome;
import dev.sluice.runner.journal.RunHistory;
import dev.sluice.runner.journal.RunHistory.PastRun;
import dev.sluice.runner.service.folder.Version;
import dev.sluice.runner.service.folder.Version.Timetable;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * Knows what one pipeline has done, before this process too, and so when it is due. A method that fails on the journal
 * can be called again.
 */
public final class Agenda {
    private static final int RUNS_RECALLED = 50;

    /** A clock that goes back further than this was wrong, and the times that it showed are served again. */
    private static final Duration LONGEST_SETBACK = Duration.ofHours(3);

    private final String name;
    private final RunHistory history;
    private final boolean shared;
    private Optional<String> recalledFor = Optional.empty();
    private Optional<PastRun> newestRecalled = Optional.empty();
    private boolean outdated;
    private boolean paused;
    private Optional<PastRun> lastRun = Optional.empty();
    private Optional<Instant> lastCompleted = Optional.empty();
    private Optional<Timetable> timetable = Optional.empty();
    private Optional<Instant> servedUntil = Optional.empty();

    /** In a {@code shared} history, other nodes record runs too. */
    public Agenda(String name, RunHistory history, boolean shared) {
        this.shared = shared;
        this.name = name;
        this.history = history;
    }

    /** Another node may have run it, so the journal is read again before the next answer. */
    public void outdate() {
        outdated = shared;
    }

    /** When the version is to run next. A time that has passed means at once, however many were missed. */
    public Optional<Instant> due(Version version, Instant now) {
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
            serveUntil(servedUntil.filter(served -> isJustAhead(served, now)).orElse(now), history);
            timetable = wanted;
            paused = false;
        }
        return servedUntil.flatMap(wanted.get()::next);
    }

    /** It is stopped by hand: the times that pass until {@link #due} is next asked are not made up. */
    public void pause(Version version) {
        recall(version);
        paused = true;
    }

    /** Makes a stream that has ended due again, and so a run with no schedule that failed. */
    public void restart(Version version) {
        recall(version);
        boolean failed = result(version)
                .filter(run -> run.status() == Outcome.Status.FAILED)
                .isPresent();
        if (version.isStream() || (failed && version.timetable().isEmpty())) {
            lastRun = Optional.empty();
        }
    }

    /** Keeps a run that was found due at {@code startTime}. One that was cut short is still owed. */
    public void record(Version version, Instant startTime, Outcome outcome, RunHistory into) {
        if (version.timetable().isPresent() && outcome.status() != Outcome.Status.STOPPED) {
            serveUntil(startTime, into);
        }
        Optional<String> error = outcome.error().map(SluiceException::getMessage);
        PastRun run =
                new PastRun(name, version.digest(), outcome.status(), outcome.startTime(), outcome.elapsed(), error);
        into.record(run);
        lastRun = Optional.of(run);
        lastCompleted = completion(run).or(() -> lastCompleted);
    }

    /** The last run, if it was of this version and completed or failed. */
    public Optional<PastRun> result(Version version) {
        return lastRun.filter(run -> run.version().equals(version.digest()))
                .filter(run -> run.status() != Outcome.Status.STOPPED);
    }

    public Optional<Instant> lastCompleted() {
        return lastCompleted;
    }

    private void recall(Version version) {
        boolean edited = !recalledFor.equals(Optional.of(version.digest()));
        if (recalledFor.isPresent() && !outdated && !(shared && edited)) {
            return;
        }
        List<PastRun> runs = history.recent(name, RUNS_RECALLED);
        servedUntil = history.scheduledUntil(name);
        if (recalledFor.isEmpty()) {
            timetable = version.timetable();
        }
        // A stream starts with the service, however it ended before, or on another node.
        if (!version.isStream()) {
            lastRun =
                    edited ? runs.stream().findFirst() : newRunOf(version, runs).or(() -> lastRun);
        }
        lastCompleted = runs.stream()
                .flatMap(run -> completion(run).stream())
                .findFirst()
                .or(() -> lastCompleted);
        newestRecalled = runs.stream().findFirst();
        recalledFor = Optional.of(version.digest());
        outdated = false;
    }

    /** Nodes see an edit at different times. The run of another version must not make this one due again. */
    private Optional<PastRun> newRunOf(Version version, List<PastRun> runs) {
        return runs.stream()
                .takeWhile(run -> !newestRecalled.equals(Optional.of(run)))
                .filter(run -> run.version().equals(version.digest()))
                .findFirst();
    }

    /** Whether a node whose clock is a little ahead has served that time. */
    private boolean isJustAhead(Instant served, Instant now) {
        return shared && served.isAfter(now) && !served.isAfter(now.plus(LONGEST_SETBACK));
    }

    private void serveUntil(Instant time, RunHistory into) {
        into.setScheduledUntil(name, time);
        servedUntil = Optional.of(time);
    }

    private static Optional<Instant> completion(PastRun run) {
        boolean completed = run.status() == Outcome.Status.COMPLETED;
        return completed ? Optional.of(run.startTime().plus(run.duration())) : Optional.empty();
    }
}
