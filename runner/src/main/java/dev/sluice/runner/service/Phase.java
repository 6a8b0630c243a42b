package dev.sluice.runner.service;

import dev.sluice.runner.engine.Run;
import dev.sluice.runner.engine.Timing;
import dev.sluice.runner.service.folder.Version;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** Where a pipeline stands in its {@link Lifecycle}. */
sealed interface Phase {

    /** It has no file. */
    record Absent() implements Phase {}

    /** It has a file and no run. */
    record Resting(Optional<Instant> due) implements Phase {}

    /** It has a run, whose end has not been recorded. */
    sealed interface Busy extends Phase {
        Attempt attempt();
    }

    record Running(Attempt attempt) implements Busy {}

    /** The run was asked to finish what it holds, by a deadline in {@link Timing#elapsed} time. */
    record Stopping(Attempt attempt, Duration deadline) implements Busy {}

    /** The run was asked to roll back. */
    record Aborting(Attempt attempt) implements Busy {}

    /** The service is ending, and has nothing more to wait for here. */
    record Closed() implements Phase {}

    /** A run of a version, and the trigger that it meets if it comes to an end. */
    record Attempt(Version version, Instant startTime, Optional<Instant> trigger, Run run) {}
}
