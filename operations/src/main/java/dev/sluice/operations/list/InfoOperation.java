package dev.sluice.operations.list;

import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.data.Values;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.resource.Attribute;
import dev.sluice.connections.resource.Attributes;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.Scratch;
import dev.sluice.operations.spi.BuildContext;
import dev.sluice.operations.spi.Operation;
import dev.sluice.operations.spi.Output;
import dev.sluice.operations.spi.Step;
import dev.sluice.operations.spi.StepContext;
import dev.sluice.operations.spi.StreamStep;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Tells all that is known of a resource. */
public final class InfoOperation implements Operation {
    private static final Schema SCHEMA = Schema.of(
            new Column("attribute", ColumnType.TEXT),
            new Column("value", ColumnType.TEXT),
            new Column("description", ColumnType.TEXT));

    @Override
    public String name() {
        return "info";
    }

    @Override
    public String help() {
        return "Makes a table for each input, with the `attribute`, `value` and `description` of every attribute that"
                + " applies to it. One that cannot be worked out is left out, with a warning.";
    }

    @Override
    public ArgumentSpec arguments() {
        return ArgumentSpec.of();
    }

    @Override
    public Step build(Arguments arguments, BuildContext context) {
        StreamStep step = (input, stepContext) -> Stream.of(describe(input, stepContext));
        return step;
    }

    private static Output describe(Resource input, StepContext context) {
        if (input.isRuntime() && input.isFile()) {
            runFirst(input);
        }
        Attributes attributes = new Attributes(input);
        Map<String, List<String>> unknownByReason = new LinkedHashMap<>();
        try (Scratch.Spool spool = context.scratch().spool(input.logicalName(), SCHEMA)) {
            for (Attributes.Key key : Attributes.keys(context.catalog().formats())) {
                Optional<Object> value = Optional.empty();
                try {
                    value = attributes.get(key);
                } catch (SluiceException failure) {
                    context.catalog().cancellation().check();
                    unknownByReason
                            .computeIfAbsent(failure.getMessage(), reason -> new ArrayList<>())
                            .add(key.name());
                }
                value.ifPresent(known -> spool.add(new Object[] {key.name(), Values.text(known), key.description()}));
            }
            spool.finish();
            unknownByReason.forEach(
                    (reason, names) -> context.warn("Cannot work out " + String.join(", ", names) + ". " + reason));
            return Output.computed(context.catalog().resource(spool.content()), List.of(input));
        }
    }

    /** It runs for its size anyway, and the name and type of a server's answer are known only then. */
    private static void runFirst(Resource input) {
        try {
            Attribute.SIZE.of(input);
        } catch (DataException toldWithItsSize) {
            // A run that failed fails again.
        }
    }
}
