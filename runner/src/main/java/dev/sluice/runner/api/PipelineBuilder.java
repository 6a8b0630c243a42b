package dev.sluice.runner.api;

import static java.util.Objects.requireNonNull;

import dev.sluice.connections.config.Node;
import dev.sluice.connections.config.Position;
import dev.sluice.operations.value.MapValue;
import dev.sluice.operations.value.Value;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Puts a pipeline together step by step. It starts with {@link PipelineDraft#builder}. */
public final class PipelineBuilder {
    private final String name;
    private final Map<String, Value> arguments = new LinkedHashMap<>();
    private final List<Part> steps = new ArrayList<>();

    PipelineBuilder(String name) {
        this.name = name;
    }

    /** Sets an argument of the pipeline as a whole, such as {@code timeout}, to a {@linkplain StepDraft#argument plain value}. */
    public PipelineBuilder argument(String key, @Nullable Object value) {
        arguments.put(requireNonNull(key), PlainValues.toValue(value));
        return this;
    }

    /** Adds the step as it is now. */
    public PipelineBuilder step(StepDraft step) {
        steps.add(step.toPart());
        return this;
    }

    /** Adds the group as it is now. */
    public PipelineBuilder group(GroupDraft group) {
        steps.add(group.toPart());
        return this;
    }

    /** Its connection {@code md} is the working folder. */
    public PipelineDraft build() {
        Position position = Position.of(name);
        Node spec = PlainValues.mapping(
                Map.of(
                        "arguments", PlainValues.toNode(MapValue.of(arguments), position),
                        "steps", Part.listOf(steps, name + ", step ", position)),
                position);
        Node manifest = PlainValues.mapping(
                Map.of("kind", new Node.Scalar("pipeline", true, position), "spec", spec), position);
        return new PipelineDraft(reader -> reader.readDocument(name, Path.of(""), manifest));
    }
}
