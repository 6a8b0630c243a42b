package dev.sluice.runner.service.agenda;

import dev.sluice.connections.failure.SluiceException;
import dev.sluice.runner.event.Outcome;
import dev.sluice.runner.journal.RunHistory;
import dev.sluice.runner.journal.RunHistory.PastRun;
import dev.sluice.runner.service.folder.Version;
import dev.sluice.runner.service.folder.Version.Timetable;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;

/**
 * Knows what one pipeline has done, before this process too, and so when it is due. A method that fails on the journal
 * can be called again.
 *
 * <p>Nodes see an edit at different times. So among nodes a version has run if it did so after the one that this node had
 * before, whatever came later. That tells a copy that is behind from an edit that was taken back.
 */
public final class Agenda {
    /** A clock that goes back further than this was wrong, and the times that it showed are served again. */
    private static final Duration LONGEST_SETBACK = Duration.ofHours(3);

    private final String name;
    private final RunHistory history;
    private final boolean shared;
    private final InstantSource clock;
    private boolean recalled;
    private boolean paused;
    private Optional<PastRun> lastRun = Optional.empty();
    private Optional<Instant> lastCompleted = Optional.empty();
    private Optional<Timetable> timetable = Optional.empty();

    /** The first result that this node found for its present version, and for the last one before that had any. */
    private Optional<PastRun> presentResult = Optional.empty();

    private Optional<PastRun> formerResult = Optional.empty();

    /**
     * A run that is called for.
     *
     * @param time one that has passed means at once, however many were missed
     * @param trigger the one that a run which starts now meets
     */
    public record Due(Instant time, Optional<Instant> trigger) {}

    /** In a {@code shared} history, other nodes record runs too. */
    public Agenda(String name, RunHistory history, boolean shared, InstantSource clock) {
        this.name = name;
        this.history = history;
        this.shared = shared;
        this.clock = clock;
    }

    /** When the version is to run next. */
    public Optional<Due> due(Version version) {
        recall(version);
        Optional<Instant> planned = planned(version);
        Optional<Instant> trigger = history.trigger(name);
        if (trigger.isPresent() && !version.isStream()) {
            return Optional.of(new Due(clock.instant(), trigger));
        }
        // What is left over from a batch version lapses.
        trigger.ifPresent(unwanted -> history.meetTrigger(name, unwanted));
        return planned.map(time -> new Due(time, Optional.empty()));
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
        if (version.isStream()) {
            lastRun = Optional.empty();
        } else if (failed
                && version.timetable().isEmpty()
                && history.trigger(name).isEmpty()) {
            history.addTrigger(name, clock.instant());
        }
    }

    /** Keeps a run that was found due at {@code startTime}. One that was cut short is still owed. */
    public void record(
            Version version, Instant startTime, Optional<Instant> trigger, Outcome outcome, RunHistory into) {
        if (outcome.status() != Outcome.Status.STOPPED) {
            if (version.timetable().isPresent()) {
                into.advanceSchedule(name, startTime);
            }
            trigger.ifPresent(met -> into.meetTrigger(name, met));
        }
        Optional<String> error = outcome.error().map(SluiceException::getMessage);
        PastRun run =
                new PastRun(name, version.digest(), outcome.status(), outcome.startTime(), outcome.elapsed(), error);
        into.record(run);
        lastRun = Optional.of(run);
        lastCompleted = completion(run).or(() -> lastCompleted);
    }

    /** Its file is gone. Only the first node to see that forgets its runs: later ones may be of a file that came after. */
    public void forget() {
        List<PastRun> runs = history.recent(name, RunHistory.KEPT);
        boolean mayBePruned = runs.size() == RunHistory.KEPT;
        if (!shared
                || mayBePruned
                || presentResult.or(() -> formerResult).filter(runs::contains).isPresent()) {
            history.forgetRuns(name);
        }
    }

    /** The last run, if it was of this version and completed or failed. */
    public Optional<PastRun> result(Version version) {
        return lastRun.filter(run -> isResultOf(version, run));
    }

    public Optional<Instant> lastCompleted() {
        return lastCompleted;
    }

    private Optional<Instant> planned(Version version) {
        Optional<Timetable> wanted = version.timetable();
        if (wanted.isEmpty()) {
            timetable = wanted;
            return result(version).isPresent() ? Optional.empty() : Optional.of(clock.instant());
        }
        Optional<Instant> served = history.scheduledUntil(name);
        // Not before, or a pause here would pass for a clock that was set back.
        Instant now = clock.instant();
        if (served.isPresent() && served.get().isAfter(now.plus(LONGEST_SETBACK))) {
            history.correctSchedule(name, served.get(), now);
        } else if (served.isEmpty() || paused || !wanted.equals(timetable)) {
            // A new schedule has missed nothing, and nor has one that was stopped.
            history.advanceSchedule(name, now);
        } else {
            return served.flatMap(wanted.get()::next);
        }
        timetable = wanted;
        paused = false;
        return wanted.get().next(history.scheduledUntil(name).orElse(now));
    }

    private void recall(Version version) {
        if (recalled && !shared) {
            return;
        }
        List<PastRun> runs = history.recent(name, RunHistory.KEPT);
        if (!recalled) {
            timetable = version.timetable();
        }
        Optional<PastRun> last =
                shared ? resultAmongNodes(version, runs) : runs.stream().findFirst();
        // A stream starts with the service, however it ended before, or on another node.
        if (!version.isStream()) {
            lastRun = last.or(() -> lastRun);
        }
        lastCompleted = runs.stream()
                .flatMap(run -> completion(run).stream())
                .findFirst()
                .or(() -> lastCompleted);
        recalled = true;
    }

    private Optional<PastRun> resultAmongNodes(Version version, List<PastRun> newestFirst) {
        if (presentResult.filter(run -> !isResultOf(version, run)).isPresent()) {
            formerResult = presentResult;
            presentResult = Optional.empty();
        }
        Optional<PastRun> result = newestFirst.stream()
                .takeWhile(run -> !formerResult.equals(Optional.of(run)))
                .filter(run -> isResultOf(version, run))
                .findFirst();
        presentResult = presentResult.or(() -> result);
        return result;
    }

    private static boolean isResultOf(Version version, PastRun run) {
        return run.version().equals(version.digest()) && run.status() != Outcome.Status.STOPPED;
    }

    private static Optional<Instant> completion(PastRun run) {
        boolean completed = run.status() == Outcome.Status.COMPLETED;
        return completed ? Optional.of(run.startTime().plus(run.duration())) : Optional.empty();
    }
}
