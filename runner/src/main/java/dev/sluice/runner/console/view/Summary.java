package dev.sluice.runner.console.view;

import dev.sluice.connections.config.Position;
import dev.sluice.connections.config.Problem;
import dev.sluice.connections.config.Spelling;
import dev.sluice.runner.pipeline.Pipeline;
import dev.sluice.runner.service.PipelineStatus;
import dev.sluice.runner.service.State;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A pipeline at a glance.
 *
 * @param kind stream or batch; null while it has no valid version
 * @param cause why it waits or has failed
 * @param problem the first error in its file
 */
public record Summary(
        String name,
        String address,
        String state,
        @Nullable String kind,
        @Nullable String cause,
        @Nullable String problem,
        Wording.@Nullable When nextRun,
        String backlog,
        String parked,
        boolean anyParked,
        String parkingAddress,
        Chart chart,
        Urgency urgency) {

    /** The most pressing first. */
    public enum Urgency {
        DOWN,
        WAITING,
        BROKEN_EDIT,
        PARKED,
        NONE
    }

    public static Summary of(PipelineStatus status, long parked, long[] written, Wording wording) {
        Optional<String> problem =
                status.problems().stream().filter(Problem::isError).findFirst().map(Summary::located);
        return new Summary(
                status.name(),
                Wording.pipelineAddress(status.name()),
                status.state().word(),
                status.pipeline()
                        .map(Pipeline::processingType)
                        .map(Spelling::of)
                        .orElse(null),
                wording.text(status.error()),
                wording.text(problem),
                status.nextRun().map(wording::when).orElse(null),
                Wording.count(status.tally().backlogSize()),
                Wording.count(parked),
                parked > 0,
                Wording.parkingAddress(status.name()),
                Chart.of(written),
                urgency(status.state(), problem.isPresent(), parked));
    }

    /** The file is named, since it may be one that the manifest uses. */
    private static String located(Problem problem) {
        Position at = problem.position();
        String file = at.source().substring(at.source().lastIndexOf('/') + 1);
        return (at.line() == 0 ? file : file + ", line " + at.line()) + ": " + problem.message();
    }

    private static Urgency urgency(State state, boolean hasProblem, long parked) {
        if (state == State.FAILED || state == State.INVALID) {
            return Urgency.DOWN;
        }
        if (state == State.WAITING) {
            return Urgency.WAITING;
        }
        if (hasProblem) {
            return Urgency.BROKEN_EDIT;
        }
        return parked > 0 ? Urgency.PARKED : Urgency.NONE;
    }
}
