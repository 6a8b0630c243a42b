package dev.sluice.operations.value;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Builds nested maps from paths. Maps merge key by key; otherwise what is put later replaces what was there. */
public final class ValueTree {
    private final Map<String, Branch> children = new LinkedHashMap<>();

    /** A value that is left as it is until something is put below it. */
    private static final class Branch {
        Value value = Value.NULL;

        @Nullable
        ValueTree opened;

        ValueTree open() {
            if (opened == null) {
                opened = value instanceof MapValue map ? new ValueTree().putAll(map) : new ValueTree();
            }
            return opened;
        }
    }

    /** The names of a dotted path. */
    public static List<String> split(String path) {
        return List.of(path.split("\\.", -1));
    }

    /** What a dotted path leads to, through maps by key and lists by index. */
    public static Optional<Value> find(Scope scope, String path) {
        List<String> names = split(path);
        Value value = scope.get(names.get(0));
        for (String name : names.subList(1, names.size())) {
            if (value instanceof MapValue map) {
                value = map.get(name);
            } else if (value instanceof Sequence list && name.matches("[0-9]{1,18}")) {
                value = list.get(Long.parseLong(name));
            } else {
                return Optional.empty();
            }
        }
        return Optional.ofNullable(value);
    }

    public ValueTree put(String path, Value value) {
        List<String> names = split(path);
        ValueTree tree = this;
        for (String name : names.subList(0, names.size() - 1)) {
            tree = tree.branch(name).open();
        }
        tree.merge(names.get(names.size() - 1), value);
        return this;
    }

    /** The map's keys are taken as they are, dots and all. */
    public ValueTree putAll(MapValue map) {
        map.entries().forEach(this::merge);
        return this;
    }

    public MapValue toMap() {
        Map<String, Value> entries = new LinkedHashMap<>();
        children.forEach(
                (name, branch) -> entries.put(name, branch.opened == null ? branch.value : branch.opened.toMap()));
        return MapValue.of(entries);
    }

    private void merge(String name, Value value) {
        Branch branch = branch(name);
        if (value instanceof MapValue map && (branch.opened != null || branch.value instanceof MapValue)) {
            branch.open().putAll(map);
        } else {
            branch.value = value;
            branch.opened = null;
        }
    }

    private Branch branch(String name) {
        return children.computeIfAbsent(name, key -> new Branch());
    }
}
