package dev.sluice.runner.event;

import dev.sluice.runner.store.Report;
import dev.sluice.runner.store.StepResult;
import java.time.Duration;

/** Hears what a run does, on the run's own thread. One that throws does not fail the run. */
public interface RunListener {

    default void started() {}

    /** A step ran, and succeeded or failed on its input. For the supplier, that is a poll. */
    default void executed(String step, long records, Duration took) {}

    /**
     * A step that is at work is reading this resource. It may come for every batch of rows, so take it lightly.
     *
     * @param records moved so far in this execution, and not committed yet. It falls back when the step starts over.
     */
    default void progressed(String step, String resource, long records) {}

    /** A step was given resources. Those that it is given again, after a failure, count once. */
    default void received(String step, int inputs) {}

    /** A step sent one resource on. */
    default void sent(String step) {}

    /** A step failed on its input, or found the pipeline to be wrong. An outage is not an error. */
    default void failed(String step, String resource, String message) {}

    default void parked(String step, String resource, String parkedUri) {}

    /** The same event, for those who want the reason too. */
    default void parked(String step, String resource, String parkedUri, String reason) {
        parked(step, resource, parkedUri);
    }

    default void discarded(String step, String resource) {}

    /** A delivery passed the last step, and its source has been dealt with. */
    default void delivered(String resource) {}

    /** A step met an outage, and will be tried again after {@code delay}. */
    default void retrying(String step, String cause, Duration delay) {}

    /** The outage is over. */
    default void resumed(String step) {}

    default void waitedToPoll(Duration time) {}

    default void waitedToPush(Duration time) {}

    /** The number of resources that were seen and are not settled yet. */
    default void backlog(int resources) {}

    default void warned(String step, String message) {}

    /** A step is about to be tried. For the supplier, that is a poll. */
    default void stepBegan(String step) {}

    /** A step has completed or failed, or was skipped without having begun. */
    default void stepEnded(String step, StepResult result) {}

    default void groupBegan(String group) {}

    default void groupEnded(String group, StepResult result) {}

    /** A batch run or a stream's window is over. In a stream with no batch step, each delivery counts as a window. */
    default void collected(Report report) {}

    default void ended(Outcome outcome) {}
}
