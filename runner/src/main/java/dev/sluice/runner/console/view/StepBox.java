package dev.sluice.runner.console.view;

import dev.sluice.runner.event.Tally;
import dev.sluice.runner.pipeline.ForEach;
import dev.sluice.runner.pipeline.NamedStep;
import dev.sluice.runner.pipeline.Pipeline;
import java.util.List;
import java.util.stream.Stream;

/**
 * A step in the drawing of a flow.
 *
 * @param inner the steps of a group
 */
public record StepBox(
        String name, String operation, boolean conditional, boolean failing, List<Count> counts, List<StepBox> inner) {

    /** One of its counters. */
    public record Count(String label, String number) {}

    static List<StepBox> flowOf(Pipeline pipeline, Tally tally) {
        return Stream.<NamedStep<?>>concat(pipeline.supplier().stream(), pipeline.steps().stream())
                .map(step -> of(step, tally))
                .toList();
    }

    private static StepBox of(NamedStep<?> step, Tally tally) {
        Tally.StepCounts counts = tally.step(step.name());
        List<StepBox> inner = step.step() instanceof ForEach group
                ? group.steps().stream().map(each -> of(each, tally)).toList()
                : List.of();
        List<Count> shown = List.of(
                new Count("In", Wording.count(counts.inputs())),
                new Count("Out", Wording.count(counts.outputs())),
                new Count("Records", Wording.count(counts.records())),
                new Count("Errors", Wording.count(counts.errors())));
        return new StepBox(step.name(), step.operation(), step.when().isPresent(), counts.errors() > 0, shown, inner);
    }
}
