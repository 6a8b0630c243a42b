package dev.sluice.runner.flow;

import dev.sluice.operations.spi.Intermediate;
import dev.sluice.runner.manifest.NamedStep;
import dev.sluice.runner.manifest.Pipeline;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A step in its place.
 *
 * @param receiptName tells its receipts from those of the other steps
 */
public record Stage(String name, Intermediate step, String receiptName, boolean isLast) {

    /** A step that writes is known by its target, which outlasts a renaming, and by its rank among those that share it. */
    public static List<Stage> of(Pipeline pipeline) {
        Map<String, Integer> counts = new HashMap<>();
        List<Stage> stages = new ArrayList<>();
        for (NamedStep<Intermediate> named : pipeline.steps()) {
            String identity = named.step().target().orElse(named.name());
            int rank = counts.merge(identity, 1, Integer::sum);
            boolean isLast = stages.size() == pipeline.steps().size() - 1;
            stages.add(new Stage(named.name(), named.step(), rank == 1 ? identity : identity + "#" + rank, isLast));
        }
        return List.copyOf(stages);
    }
}
