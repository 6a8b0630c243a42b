package dev.sluice.runner.api;

import static java.util.Objects.requireNonNull;

import dev.sluice.operations.value.MapValue;
import dev.sluice.operations.value.Value;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A step for a {@link PipelineBuilder} or a {@link GroupDraft}. Nothing in it is checked until it is compiled. */
public final class StepDraft {
    private final String operation;
    private final Map<String, Value> keys = new LinkedHashMap<>();
    private final Map<String, Value> arguments = new LinkedHashMap<>();

    private StepDraft(String operation) {
        this.operation = requireNonNull(operation);
    }

    /** By the name that the operation has in a manifest. */
    public static StepDraft of(String operation) {
        return new StepDraft(operation);
    }

    /** The name of its results, in place of its operation's. */
    public StepDraft name(String name) {
        keys.put("name", Value.of(requireNonNull(name)));
        return this;
    }

    /**
     * Sets an argument. Text means what it would in a manifest, <code>{{ … }}</code> included, so hand in text that you
     * do not trust as a {@linkplain PipelineDraft#value value}.
     *
     * @param value a plain value: null, a text, number, boolean, enum, {@link Duration}, date or time, {@link ZoneId},
     *     {@link Charset}, {@link Path}, {@link URI} or {@link Value}, or a collection or map of these
     * @throws IllegalArgumentException for a value of another class
     */
    public StepDraft argument(String name, @Nullable Object value) {
        arguments.put(requireNonNull(name), PlainValues.toValue(value));
        return this;
    }

    /** The step is skipped unless this expression holds. */
    public StepDraft when(String expression) {
        keys.put("when", Value.of(requireNonNull(expression)));
        return this;
    }

    Part toPart() {
        Map<String, Value> all = new LinkedHashMap<>(keys);
        all.put("operation", Value.of(operation));
        all.put("arguments", MapValue.of(arguments));
        return new Part(operation, MapValue.of(all), Optional.empty());
    }
}
