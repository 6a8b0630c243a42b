package dev.sluice.runner.api;

import static java.util.Objects.requireNonNull;

import dev.sluice.operations.value.MapValue;
import dev.sluice.operations.value.Value;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A {@code for-each}: steps that are repeated for each item of something in the store. */
public final class GroupDraft {
    private static final String FOR_EACH = "for-each";

    private final Map<String, Value> keys = new LinkedHashMap<>();
    private final Map<String, Value> loop = new LinkedHashMap<>();
    private final List<Part> steps = new ArrayList<>();

    private GroupDraft() {}

    /** {@code in} is an expression for a list, a map, a text or a table, such as {@code config.regions}. */
    public static GroupDraft forEach(String in) {
        return new GroupDraft().set("in", in);
    }

    /** What the names of its steps start with. */
    public GroupDraft name(String name) {
        keys.put("name", Value.of(requireNonNull(name)));
        return this;
    }

    /** The name of a round's item, in place of {@code item}. */
    public GroupDraft as(String name) {
        return set("as", name);
    }

    /** The name of a round's index, in place of {@code index}. */
    public GroupDraft indexAs(String name) {
        return set("index-as", name);
    }

    /** For a text: what separates its items. */
    public GroupDraft split(String separator) {
        return set("split", separator);
    }

    /** For a table: the column whose distinct values are the items. */
    public GroupDraft column(String name) {
        return set("column", name);
    }

    /** The whole group is skipped unless this expression holds. */
    public GroupDraft when(String expression) {
        keys.put("when", Value.of(requireNonNull(expression)));
        return this;
    }

    /** Adds the step as it is now. */
    public GroupDraft step(StepDraft step) {
        steps.add(step.toPart());
        return this;
    }

    /** Adds an inner group as it is now. */
    public GroupDraft group(GroupDraft group) {
        steps.add(group.toPart());
        return this;
    }

    Part toPart() {
        Map<String, Value> all = new LinkedHashMap<>(keys);
        all.put(FOR_EACH, MapValue.of(loop));
        return new Part(FOR_EACH, MapValue.of(all), Optional.of(List.copyOf(steps)));
    }

    private GroupDraft set(String key, String text) {
        loop.put(key, Value.of(requireNonNull(text)));
        return this;
    }
}
