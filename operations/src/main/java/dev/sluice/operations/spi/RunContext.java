package dev.sluice.operations.spi;

import dev.sluice.connections.resource.Attribute;
import dev.sluice.connections.resource.Attributes;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.uri.Variables;
import java.time.Clock;

/** What a run offers to each of its steps. The engine implements it, and may add to it. */
public interface RunContext {

    Catalog catalog();

    Clock clock();

    /** The variables {@code pipeline_…}. When the pipeline is not strict, any other name is empty text and a warning. */
    Variables variables();

    /** The glob groups and attributes of an input, bare and as {@code input_…}, and then {@link #variables()}. */
    default Variables variables(Resource input) {
        Variables attributes = new Attributes(input).variables();
        return Attribute.groupsOf(input)
                .or(attributes.prefixed("input", "in"))
                .or(attributes)
                .or(variables());
    }

    /** Logs something that the user should know, with the pipeline and the step. */
    void warn(String message);
}
