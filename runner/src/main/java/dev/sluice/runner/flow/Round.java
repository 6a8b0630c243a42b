package dev.sluice.runner.flow;

import static java.util.Objects.requireNonNull;

import dev.sluice.connections.uri.DataUri;
import dev.sluice.operations.value.ListValue;
import dev.sluice.operations.value.MapValue;
import dev.sluice.operations.value.Scope;
import dev.sluice.operations.value.Value;
import dev.sluice.operations.value.ValueTree;
import dev.sluice.runner.delivery.Delivery;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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
    private static final String SOURCE = "source";
    private static final String TARGETS = "targets";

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

    /**
     * A round as it was kept.
     *
     * @param alone whether the group's other rounds had all of their inputs, and must not run again
     * @param source whether the later rounds were to get the parked source itself
     * @param targets those made from that source which the later rounds were to get
     */
    record Kept(Round round, boolean alone, boolean source, List<DataUri> targets) {}

    /** The rounds that a parked resource was in, the outermost first. */
    static List<Kept> keptIn(Scope results) {
        List<Kept> kept = new ArrayList<>();
        if (results.get(ROOT) instanceof ListValue rounds) {
            while (rounds.get(kept.size()) instanceof MapValue round && round.get(INDEX) instanceof Value.Int index) {
                kept.add(new Kept(
                        new Round((int) index.value(), requireNonNull(round.get(ITEM)), List.of()),
                        Value.TRUE.equals(round.get(ALONE)),
                        Value.TRUE.equals(round.get(SOURCE)),
                        urisIn(round.get(TARGETS))));
            }
        }
        return kept;
    }

    private static List<DataUri> urisIn(@Nullable Value kept) {
        List<DataUri> uris = new ArrayList<>();
        while (kept instanceof ListValue list
                && list.get(2L * uris.size()) instanceof Value.Text path
                && list.get(2L * uris.size() + 1) instanceof Value.Text connection) {
            uris.add(new DataUri(path.value(), connection.value()));
        }
        return uris;
    }

    private Value toValue(Optional<Item> lost) {
        boolean alone = lost.filter(this::costsAnInput).isEmpty();
        List<Item> along = lost.map(this::takenAlongBy).orElse(List.of());
        boolean source = along.stream().anyMatch(input -> input.kind() == Item.Kind.SUPPLIED);
        List<String> targets = along.stream()
                .filter(input -> input.kind() == Item.Kind.TARGET)
                .map(input -> input.resource().uri())
                .flatMap(uri -> Stream.of(uri.path(), uri.connection()))
                .toList();
        return MapValue.of(Map.of(
                INDEX,
                Value.of(index),
                ITEM,
                item,
                ALONE,
                Value.of(alone),
                SOURCE,
                Value.of(source),
                TARGETS,
                ListValue.ofTexts(targets)));
    }

    /** The group's inputs that go no further because a target that was made from them is parked. */
    private List<Item> takenAlongBy(Item lost) {
        if (lost.kind() != Item.Kind.TARGET) {
            return List.of();
        }
        Set<Delivery> parked = new HashSet<>(lost.deliveries());
        return inputs.stream()
                .filter(input -> !input.deliveries().isEmpty() && parked.containsAll(input.deliveries()))
                .toList();
    }

    /** A target is parked as its sources, which takes along all of theirs but what was computed. */
    private boolean costsAnInput(Item lost) {
        return inputs.stream()
                .anyMatch(input -> input.resource().equals(lost.resource())
                        || (lost.kind() == Item.Kind.TARGET && input.kind() != Item.Kind.COMPUTED));
    }
}
