package dev.sluice.runner.flow;

import dev.sluice.operations.spi.Remainder;
import dev.sluice.operations.spi.StreamStep;
import dev.sluice.operations.value.ListValue;
import dev.sluice.operations.value.MapValue;
import dev.sluice.operations.value.Value;
import dev.sluice.operations.value.ValueTree;
import dev.sluice.runner.journal.Parked;
import dev.sluice.runner.scope.RunScope;
import dev.sluice.runner.store.JsonValues;
import dev.sluice.runner.store.Store;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Says what went wrong in a run, in the form that the parking keeps. */
public final class Incidents {
    /** A name that no expression can read. It holds the place of the step, and the {@link Remainder}. */
    private static final String REMAINDER = "$remainder";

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

    /**
     * The results that the step saw, and its rounds, for a replay of the item.
     *
     * @param othersGoOn whether the step runs again with other inputs
     */
    static String resultsFor(Call call, Item item, boolean othersGoOn) {
        MapValue results = Round.keep(call.frame().rounds(), Optional.of(item), seenBy(call, item));
        boolean oneOfSeveral = othersGoOn || (item.isPart() && call.stage().step() instanceof StreamStep);
        return JsonValues.write(oneOfSeveral ? with(Remainder.ONE_OF_SEVERAL, call, results) : results);
    }

    /** As {@link #resultsFor}, for rejected records of an item that goes on. */
    static String resultsForRecordsOf(Call call, Item item) {
        MapValue results = Round.keep(call.frame().rounds(), Optional.empty(), seenBy(call, item));
        return JsonValues.write(with(Remainder.RECORDS, call, results));
    }

    /** What the results of a replay say of its input, if this is the step that it was parked at. */
    static Remainder remainderAt(Call call) {
        return Arrays.stream(Remainder.values())
                .filter(remainder ->
                        mark(remainder, call).equals(call.frame().store().get(REMAINDER)))
                .findFirst()
                .orElse(Remainder.NONE);
    }

    private static MapValue with(Remainder remainder, Call call, MapValue results) {
        return new ValueTree()
                .putAll(results)
                .put(REMAINDER, mark(remainder, call))
                .toMap();
    }

    private static Value mark(Remainder remainder, Call call) {
        return ListValue.ofTexts(List.of(call.place(), remainder.name()));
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
