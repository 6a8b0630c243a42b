package dev.sluice.operations.spi;

import dev.sluice.connections.resource.Attribute;
import dev.sluice.connections.resource.Attributes;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.Scratch;
import dev.sluice.connections.uri.Variables;
import dev.sluice.operations.value.Scope;
import dev.sluice.operations.value.TableValue;
import dev.sluice.operations.value.Value;
import dev.sluice.operations.value.ValueTree;
import java.time.Clock;
import java.util.Optional;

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

    /** Room that lasts as long as the results do: for a batch run, or for one delivery or window of a stream. */
    Scratch scratch();

    /** The names that expressions and templates read. {@link ValueTree#find} follows a path through them. */
    Scope store();

    /** Gives a result about the execution, if it succeeds. Dots in the name make namespaces. */
    void meta(String name, Value value);

    /** Gives a scalar or a {@link TableValue} as a result, if the execution succeeds. */
    void data(String name, Value value);

    /** Tells every {@link IoService}. */
    void notify(String message);

    /** Asks each {@link IoService} in turn. Empty when none has an answer. */
    Optional<String> prompt(String question);
}
