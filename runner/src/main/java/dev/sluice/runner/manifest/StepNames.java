package dev.sluice.runner.manifest;

import dev.sluice.connections.config.Position;
import dev.sluice.connections.config.Problems;
import dev.sluice.runner.store.StepResult;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Keeps the names of one pipeline's steps apart. */
final class StepNames {
    private final Set<String> taken = new HashSet<>();
    private final Map<String, Integer> uses = new HashMap<>();

    /** Takes a name that the author chose. All of those come before the first {@link #next}. */
    void reserve(String name, Position position, Problems problems) {
        if (!taken.add(StepResult.publishedName(name))) {
            problems.error(position, "An earlier step is also named \"" + name + "\". Give each step its own name.");
        }
    }

    /** The first of {@code transfer}, {@code transfer_2}, {@code transfer_3} and so on that is free. */
    String next(String operation) {
        String name;
        do {
            int use = uses.merge(operation, 1, Integer::sum);
            name = use == 1 ? operation : operation + "_" + use;
        } while (!taken.add(StepResult.publishedName(name)));
        return name;
    }
}
