package dev.sluice.operations.spi.common;

import dev.sluice.connections.config.ValueType;
import dev.sluice.connections.config.ValueTypes;
import java.util.Map;

/** What a step that writes sends on. */
public enum OutputType {
    TARGETS,
    INPUTS,
    RESULTS;

    public static final ValueType<OutputType> TYPE = ValueTypes.choice(
            OutputType.class,
            Map.of("target", TARGETS, "input", INPUTS, "sources", INPUTS, "source", INPUTS, "result", RESULTS));
}
