package dev.sluice.runner.store;

import dev.sluice.operations.value.MapValue;
import dev.sluice.operations.value.Scope;
import dev.sluice.operations.value.Value;
import dev.sluice.operations.value.ValueTree;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The results of one run, delivery, window or round, laid over those of the one around it. Nothing that is recorded
 * here reaches the outer one, unless it is handed up.
 */
public final class Store implements Scope {
    private static final MapValue NOTHING = MapValue.of(Map.of());

    private final Scope constants;
    private final @Nullable Store outer;
    private final Map<String, StepResult> results = new LinkedHashMap<>();

    /** A template may ask for one root a million times. */
    private final Map<String, Optional<Value>> roots = new HashMap<>();

    private MapValue restored = NOTHING;

    private Store(Scope constants, @Nullable Store outer) {
        this.constants = constants;
        this.outer = outer;
    }

    /** The store of a run, which starts with its constants. */
    public static Store of(Scope constants) {
        return new Store(constants, null);
    }

    public Store inner() {
        return new Store(constants, this);
    }

    /** It takes the place of the step's earlier result. */
    public void record(StepResult result) {
        results.put(result.source(), result);
        roots.clear();
    }

    /** For a failure outside the step's own work: in its condition, or among outputs that it makes lazily. */
    public void markFailed(String step) {
        StepResult last = results.get(StepResult.publishedName(step));
        record(StepResult.of(step, StepResult.Status.FAILED, last == null ? Duration.ZERO : last.duration()));
    }

    public boolean has(String step) {
        String name = StepResult.publishedName(step);
        return results.containsKey(name) || (outer != null && outer.has(step));
    }

    /** Takes over what an inner store has recorded. */
    public void adopt(Store inner) {
        inner.results.values().forEach(this::record);
    }

    /** Takes over what a round has recorded, under its index. */
    public void adoptRound(Store round, int index) {
        round.results.values().forEach(result -> record(result.ofRound(index)));
    }

    /** Forgets its results, and starts from the {@link #snapshot} that was kept with a parked resource. */
    public void restart(MapValue snapshot) {
        results.clear();
        restored = snapshot;
        roots.clear();
    }

    /** The outer results and its own, in the order in which their steps first ran. */
    public List<StepResult> results() {
        Map<String, StepResult> all = new LinkedHashMap<>();
        if (outer != null) {
            outer.results().forEach(result -> all.put(result.source(), result));
        }
        all.putAll(results);
        return List.copyOf(all.values());
    }

    /** Every result, and no constant. */
    public MapValue snapshot() {
        ValueTree tree = new ValueTree().putAll(restored);
        if (outer != null) {
            tree.putAll(outer.snapshot());
        }
        results.values().forEach(result -> put(result, tree));
        return tree.toMap();
    }

    @Override
    public @Nullable Value get(String name) {
        Optional<Value> known = roots.get(name);
        if (known == null) {
            known = Optional.ofNullable(build(name));
            roots.put(name, known);
        }
        return known.orElse(null);
    }

    @Override
    public Set<String> names() {
        Set<String> names = new LinkedHashSet<>(around().names());
        names.addAll(restored.names());
        results.keySet().forEach(source -> names.add(rootOf(source)));
        return names;
    }

    private @Nullable Value build(String root) {
        ValueTree tree = new ValueTree();
        for (Scope layer : List.of(around(), restored)) {
            Value value = layer.get(root);
            if (value != null) {
                tree.putAll(MapValue.of(Map.of(root, value)));
            }
        }
        results.values().stream()
                .filter(result -> rootOf(result.name()).equals(root))
                .forEach(result -> put(result, tree));
        return tree.toMap().get(root);
    }

    private Scope around() {
        return outer == null ? constants : outer;
    }

    private static void put(StepResult result, ValueTree tree) {
        String source = result.source();
        for (Map<String, Value> values : List.of(result.allMeta(), result.data())) {
            values.forEach((name, value) -> tree.put(source + "." + name, value));
        }
    }

    private static String rootOf(String path) {
        int dot = path.indexOf('.');
        return dot < 0 ? path : path.substring(0, dot);
    }
}
