package dev.sluice.runner.flow;

import static java.util.Objects.requireNonNull;

import dev.sluice.operations.value.ListValue;
import dev.sluice.operations.value.MapValue;
import dev.sluice.operations.value.Scope;
import dev.sluice.operations.value.Value;
import dev.sluice.operations.value.ValueTree;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One round of a group.
 *
 * @param inputs those of the group, which its later rounds get too
 */
record Round(int index, Value item, List<Item> inputs) {
    /** No step or constant that an expression can read has this name. */
    private static final String ROOT = "$rounds";

    private static final String INDEX = "index";
    private static final String ITEM = "item";
    private static final String ALONE = "alone";

    /**
     * Adds to the results that are kept with a parked resource the rounds that it was in.
     *
     * @param lost the item that goes no further; empty if only some of its records are parked
     */
    static MapValue keep(List<Round> rounds, Optional<Item> lost, MapValue results) {
        if (rounds.isEmpty()) {
            return results;
        }
        List<Value> kept = rounds.stream().map(round -> round.toValue(lost)).toList();
        return new ValueTree().putAll(results).put(ROOT, new ListValue(kept)).toMap();
    }

    /** The kept round at this depth, if the group's other rounds had all of their inputs and must not run again. */
    static Optional<Round> toReplayAlone(Scope results, int depth) {
        if (results.get(ROOT) instanceof ListValue kept
                && kept.get(depth) instanceof MapValue round
                && Value.TRUE.equals(round.get(ALONE))
                && round.get(INDEX) instanceof Value.Int index) {
            return Optional.of(new Round((int) index.value(), requireNonNull(round.get(ITEM)), List.of()));
        }
        return Optional.empty();
    }

    private Value toValue(Optional<Item> lost) {
        boolean alone = lost.filter(this::costsAnInput).isEmpty();
        return MapValue.of(Map.of(INDEX, Value.of(index), ITEM, item, ALONE, Value.of(alone)));
    }

    /** A target is parked as its sources, which takes along all of theirs but what was computed. */
    private boolean costsAnInput(Item lost) {
        return inputs.stream()
                .anyMatch(input -> input.resource().equals(lost.resource())
                        || (lost.kind() == Item.Kind.TARGET && input.kind() != Item.Kind.COMPUTED));
    }
}
