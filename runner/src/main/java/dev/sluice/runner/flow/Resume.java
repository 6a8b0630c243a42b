package dev.sluice.runner.flow;

import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.operations.value.Scope;
import dev.sluice.runner.delivery.Delivery;
import dev.sluice.runner.pipeline.ForEach;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Where a leg of a replay takes up. Until it gets there, each step passes its inputs on without running.
 *
 * <p>A target that failed within a group is given to its step again, but the rounds that it never reached need what
 * the group was given. So each group that held it adds a leg, which takes up when the round of the failure has ended.
 */
public final class Resume {
    private static final int NO_GROUP = -1;

    private final String place;
    private final List<Round.Kept> rounds;
    private final int group;
    private final boolean takesSource;
    private boolean passed;
    private boolean reached;

    private Resume(String place, List<Round.Kept> rounds, int group, boolean takesSource) {
        this.place = place;
        this.rounds = rounds;
        this.group = group;
        this.takesSource = takesSource;
    }

    public static Resume atStart() {
        Resume start = new Resume("", List.of(), NO_GROUP, false);
        start.reached = true;
        return start;
    }

    /**
     * All that a replay has to run, in order.
     *
     * @param place a step's name, with the numbers of its rounds
     * @param results those that were kept with the parked resource
     */
    public static List<Resume> legs(String place, Scope results) {
        List<Round.Kept> rounds = Round.keptIn(results);
        List<Resume> legs = new ArrayList<>(List.of(new Resume(place, rounds, NO_GROUP, false)));
        for (int depth = rounds.size() - 1; depth >= 0; depth--) {
            if (!rounds.get(depth).targets().isEmpty()) {
                legs.add(new Resume(place, rounds, depth, false));
            }
            if (rounds.get(depth).source()) {
                legs.add(new Resume(place, rounds, depth, true));
            }
        }
        return legs;
    }

    /** Whether it is given the parked source, even if the step failed on a target. */
    public boolean takesSource() {
        return takesSource;
    }

    /** A group that holds the place runs, so that its rounds can get there. */
    boolean passesOver(Call call) {
        passed = passed || call.place().equals(place);
        reached = reached || (passed && group == NO_GROUP);
        return !reached
                && !(call.stage().step() instanceof ForEach
                        && place.startsWith(call.stage().name() + "."));
    }

    void ended(Frame round) {
        reached = reached || (passed && round.rounds().size() - 1 == group);
    }

    /** The one round of this group that is to run, where the others need no replay or have a leg of their own. */
    Optional<Round> onlyRoundOf(Call call) {
        int depth = call.frame().rounds().size();
        if (reached || depth == group || depth >= rounds.size()) {
            return Optional.empty();
        }
        Round.Kept kept = rounds.get(depth);
        boolean alone = kept.alone() || kept.source() || !kept.targets().isEmpty();
        return alone ? Optional.of(kept.round()) : Optional.empty();
    }

    /** What the rounds of a group get. */
    List<Item> inputsOf(Call call, List<Item> given, Catalog catalog) {
        if (reached || takesSource || call.frame().rounds().size() != group) {
            return given;
        }
        List<Delivery> deliveries =
                given.stream().flatMap(item -> item.deliveries().stream()).toList();
        return rounds.get(group).targets().stream()
                .map(uri -> new Item(catalog.resolve(uri), Item.Kind.TARGET, deliveries, ">" + uri, false, false))
                .toList();
    }

    void requireReached() {
        if (!reached) {
            throw new InvalidException("The pipeline no longer has a step \"" + place
                    + "\". Give a step that name, or replay with --from-start.");
        }
    }
}
