package dev.sluice.runner.flow;

import dev.sluice.connections.failure.InvalidException;
import dev.sluice.runner.manifest.ForEach;
import java.util.Optional;

/** Where a replay takes up. Until it gets there, each step passes its inputs on without running. */
final class Resume {
    private final String place;
    private boolean reached;

    private Resume(String place, boolean reached) {
        this.place = place;
        this.reached = reached;
    }

    static Resume atStart() {
        return new Resume("", true);
    }

    /** At a step's name, with the numbers of its rounds. */
    static Resume at(String place) {
        return new Resume(place, false);
    }

    /** A group that holds the place runs, so that its rounds can get there. */
    boolean passesOver(Call call) {
        reached = reached || call.place().equals(place);
        return !reached
                && !(call.stage().step() instanceof ForEach
                        && place.startsWith(call.stage().name() + "."));
    }

    /** The one round of this group that is to run, where what is replayed was never an input of the others. */
    Optional<Round> onlyRoundOf(Call group) {
        Frame frame = group.frame();
        return reached
                ? Optional.empty()
                : Round.toReplayAlone(frame.store(), frame.rounds().size());
    }

    void requireReached() {
        if (!reached) {
            throw new InvalidException("The pipeline no longer has a step \"" + place
                    + "\". Give a step that name, or replay with --from-start.");
        }
    }
}
