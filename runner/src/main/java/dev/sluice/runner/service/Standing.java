package dev.sluice.runner.service;

import dev.sluice.runner.event.Outcome;
import dev.sluice.runner.event.Tally;
import dev.sluice.runner.journal.RunHistory.PastRun;
import dev.sluice.runner.service.agenda.Agenda;
import dev.sluice.runner.service.folder.Definition;
import dev.sluice.runner.service.folder.Version;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * All that a life cycle knows at the end of a turn, and what users are told of it.
 *
 * @param definition empty when the file is gone and its run is still ending
 * @param obstacle why the life cycle cannot move on
 * @param elsewhere whether another node is running it
 */
record Standing(
        Phase phase,
        Optional<Definition> definition,
        Optional<String> obstacle,
        boolean stopped,
        boolean elsewhere,
        Agenda agenda,
        Tally tally) {

    PipelineStatus status(String name) {
        Optional<String> outage = obstacle.or(tally::outage);
        return new PipelineStatus(
                name,
                outage.isPresent() ? State.WAITING : state(),
                version().map(Version::pipeline),
                definition.map(Definition::problems).orElse(List.of()),
                outage.or(() -> result().flatMap(PastRun::error)),
                nextRun(),
                agenda.lastCompleted(),
                tally);
    }

    private State state() {
        if (phase instanceof Phase.Busy || elsewhere) {
            return State.RUNNING;
        } else if (stopped) {
            return State.STOPPED;
        } else if (version().isEmpty()) {
            return State.INVALID;
        } else if (result().filter(run -> run.status() == Outcome.Status.FAILED).isPresent()) {
            return State.FAILED;
        }
        return version().flatMap(Version::timetable).isPresent() ? State.IDLE : State.COMPLETED;
    }

    private Optional<Version> version() {
        return phase instanceof Phase.Busy busy
                ? Optional.of(busy.attempt().version())
                : definition.flatMap(Definition::version);
    }

    private Optional<PastRun> result() {
        return phase instanceof Phase.Busy ? Optional.empty() : version().flatMap(agenda::result);
    }

    private Optional<Instant> nextRun() {
        if (stopped) {
            return Optional.empty();
        }
        if (phase instanceof Phase.Busy busy) {
            Instant start = busy.attempt().startTime();
            return definition
                    .flatMap(Definition::version)
                    .flatMap(Version::timetable)
                    .flatMap(times -> times.next(start));
        }
        return phase instanceof Phase.Resting resting ? resting.due() : Optional.empty();
    }
}
