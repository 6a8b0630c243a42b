package dev.sluice.runner.flow;

import dev.sluice.runner.journal.Parked;
import dev.sluice.runner.scope.RunScope;
import java.time.temporal.ChronoUnit;
import java.util.Optional;

/** Says what went wrong in a run, in the form that the parking keeps. */
public final class Incidents {

    private Incidents() {}

    public static Parked.Incident of(RunScope scope, String step, Optional<Parked.Target> target, String error) {
        return new Parked.Incident(
                scope.pipeline().name(),
                scope.pipeline().file(),
                step,
                target,
                scope.environment().secrets().hide(error),
                scope.time().clock().instant().truncatedTo(ChronoUnit.MILLIS));
    }
}
