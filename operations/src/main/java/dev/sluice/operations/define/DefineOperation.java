package dev.sluice.operations.define;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.operations.spi.BuildContext;
import dev.sluice.operations.spi.Operation;
import dev.sluice.operations.spi.ProcessingType;
import dev.sluice.operations.spi.Step;
import dev.sluice.operations.spi.common.CommonArguments;
import java.util.List;

/** Supplies the resources that the manifest itself describes. */
public final class DefineOperation implements Operation {
    private static final Argument<List<Definition>> DATA_RESOURCE = Argument.of(
                    "data-resource",
                    ValueTypes.listOf(DefinitionType.TYPE),
                    "One or more resources, each with a `data-uri` or with `data-records`.")
            .aliases("data-resources")
            .required();
    private static final Argument<ProcessingType> PROCESSING_TYPE = CommonArguments.processingType(
            ProcessingType.BATCH, "A batch supplies the resources once; a stream, again at each poll.");

    @Override
    public String name() {
        return "define";
    }

    @Override
    public String help() {
        return "Supplies resources that are named one by one, or whose records are written in the manifest. A resource"
                + " that does not exist is an error of the step that reads it.";
    }

    @Override
    public ArgumentSpec arguments() {
        return ArgumentSpec.of(DATA_RESOURCE, PROCESSING_TYPE);
    }

    @Override
    public Step build(Arguments arguments, BuildContext context) {
        for (Definition definition : arguments.get(DATA_RESOURCE)) {
            if (definition instanceof Definition.Named named) {
                context.checkSource(named.uri(), named.position());
            }
        }
        return new DefineStep(arguments.get(PROCESSING_TYPE), arguments.get(DATA_RESOURCE));
    }
}
