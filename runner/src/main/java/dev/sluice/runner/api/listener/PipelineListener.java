package dev.sluice.runner.api.listener;

import dev.sluice.connections.config.Problem;
import dev.sluice.runner.api.result.RunOutcome;
import dev.sluice.runner.api.result.RunResults;
import dev.sluice.runner.api.result.StepResults;
import java.util.List;
import java.util.ServiceLoader;

/**
 * Hears what pipelines do. Attached by a program, or found with {@link ServiceLoader} on the class path and in {@code
 * plugins/}.
 *
 * <p>A run waits for its listeners and tells them one event at a time, but several runs may call one listener at once.
 * One that throws is logged and passed over.
 */
public interface PipelineListener {

    default void beforeCompile(String pipeline) {}

    /** During the compile, for each step under its final name. A group, whose operation is {@code for-each}, precedes its steps. */
    default void stepAdded(String pipeline, String step, String operation) {}

    /** The pipeline can run unless one of the problems {@linkplain Problem#isError is an error}. */
    default void afterCompile(String pipeline, List<Problem> problems) {}

    default void beforePipeline(String pipeline) {}

    default void beforeGroup(String pipeline, String group) {}

    /** Before each attempt of a step, so once more after an outage. For a stream's supplier, before each poll. */
    default void beforeStep(String pipeline, String step) {}

    /** A step has completed or failed, or was skipped without having begun. */
    default void afterStep(String pipeline, String step, StepResults results) {}

    default void afterGroup(String pipeline, String group, StepResults results) {}

    /** A step failed. An outage is not an error. {@code resource} is empty text when no input is to blame. */
    default void error(String pipeline, String step, String resource, String message) {}

    /** An input, or rows of it, went to the parking. */
    default void parked(String pipeline, String step, String resource, String parkedUri) {}

    /** A batch run or a stream's window is over. In a stream with no batch step, each delivery counts as a window. */
    default void resultsCollected(String pipeline, RunResults results) {}

    /** The last event of every run, however it ended. */
    default void afterPipeline(String pipeline, RunOutcome outcome) {}
}
