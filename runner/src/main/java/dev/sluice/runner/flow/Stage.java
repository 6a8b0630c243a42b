package dev.sluice.runner.flow;

import dev.sluice.operations.spi.Intermediate;
import dev.sluice.runner.pipeline.ForEach;
import dev.sluice.runner.pipeline.NamedStep;
import dev.sluice.runner.pipeline.Pipeline;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A step in its place.
 *
 * @param receiptName tells its receipts from those of the other steps
 * @param inner the steps of a group
 * @param isLast whether nothing runs after it, which never holds within a group
 */
record Stage(NamedStep<Intermediate> named, String receiptName, List<Stage> inner, boolean isLast) {

    /** A step that writes is known by its target, which outlasts a renaming, and by its rank among those that share it. */
    static List<Stage> of(Pipeline pipeline) {
        return of(pipeline.steps(), new HashMap<>(), true);
    }

    private static List<Stage> of(List<NamedStep<Intermediate>> steps, Map<String, Integer> counts, boolean outermost) {
        List<Stage> stages = new ArrayList<>();
        for (NamedStep<Intermediate> named : steps) {
            String identity = named.step().target().orElse(named.name());
            int rank = counts.merge(identity, 1, Integer::sum);
            List<Stage> inner = named.step() instanceof ForEach group ? of(group.steps(), counts, false) : List.of();
            boolean isLast = outermost && stages.size() == steps.size() - 1;
            stages.add(new Stage(named, rank == 1 ? identity : identity + "#" + rank, inner, isLast));
        }
        return List.copyOf(stages);
    }

    String name() {
        return named.name();
    }

    Intermediate step() {
        return named.step();
    }
}
