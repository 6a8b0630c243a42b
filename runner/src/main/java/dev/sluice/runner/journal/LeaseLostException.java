package dev.sluice.runner.journal;

import java.util.concurrent.CancellationException;

/** What a run held now belongs to another node. As with any cancellation, it is rolled back and no input is blamed. */
public final class LeaseLostException extends CancellationException {

    public LeaseLostException(Lane lane) {
        super(sentence(lane));
    }

    public static String sentence(Lane lane) {
        return "This node lost its lease on \"" + lane.pipeline() + "\", since it was paused or could not reach the"
                + " journal. What it held is left to be taken over. If that happens often, raise \"lease\".";
    }
}
