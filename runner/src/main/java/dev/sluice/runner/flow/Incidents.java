package dev.sluice.runner.flow;

import dev.sluice.operations.value.MapValue;
import dev.sluice.runner.journal.Parked;
import dev.sluice.runner.scope.RunScope;
import dev.sluice.runner.store.JsonValues;
import dev.sluice.runner.store.Store;
import java.time.temporal.ChronoUnit;
import java.util.Optional;

/** Says what went wrong in a run, in the form that the parking keeps. */
public final class Incidents {

    private Incidents() {}

    public static Parked.Incident of(
            RunScope scope, String step, Optional<Parked.Target> target, String error, String results) {
        return new Parked.Incident(
                scope.pipeline().name(),
                scope.pipeline().file(),
                step,
                target,
                scope.environment().secrets().hide(error),
                scope.time().clock().instant().truncatedTo(ChronoUnit.MILLIS),
                results);
    }

    /** The results that the step saw, and its rounds, for a replay of the item. */
    static String resultsFor(Call call, Item item) {
        return JsonValues.write(Round.keep(call.frame().rounds(), Optional.of(item), seenBy(call, item)));
    }

    /** As {@link #resultsFor}, for rejected records of an item that goes on. */
    static String resultsForRecordsOf(Call call, Item item) {
        return JsonValues.write(Round.keep(call.frame().rounds(), Optional.empty(), seenBy(call, item)));
    }

    /** Of a window's deliveries, the item's own results count. */
    private static MapValue seenBy(Call call, Item item) {
        Store seen = call.frame().store().inner();
        if (item.deliveries().size() == 1) {
            call.unit().ownResultsOf(item.deliveries().get(0)).ifPresent(seen::adopt);
        }
        return seen.snapshot();
    }
}
