package dev.sluice.operations.distinct;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.Content;
import dev.sluice.connections.store.Fingerprint;
import dev.sluice.operations.spi.BatchStep;
import dev.sluice.operations.spi.BuildContext;
import dev.sluice.operations.spi.Operation;
import dev.sluice.operations.spi.Output;
import dev.sluice.operations.spi.ProcessingType;
import dev.sluice.operations.spi.Step;
import dev.sluice.operations.spi.StepContext;
import dev.sluice.operations.spi.common.CommonArguments;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Holds back a resource that has passed already. */
public final class DistinctOperation implements Operation {
    private static final Argument<Optional<ProcessingType>> PROCESSING_TYPE = Argument.of(
                    "processing-type",
                    ValueTypes.choice(ProcessingType.class),
                    "`stream` sends each on at once. In a stream pipeline it then compares only what came from one"
                            + " delivery, unless a batch step is before it.")
            .optional("`stream` in a batch pipeline, `batch` in a stream");

    /** What has passed in this run, delivery or window. */
    private record Seen(Set<Object> identities) {}

    /** A file that has changed since it passed holds other data. */
    private record Address(String absolutePath, Optional<Fingerprint> state) {}

    @Override
    public String name() {
        return "distinct";
    }

    @Override
    public String help() {
        return "Lets each resource through once in a run, or in a window of a stream. Two are the same when they are"
                + " one file or table, through whichever connection. What it holds back counts as done.";
    }

    @Override
    public ArgumentSpec arguments() {
        return ArgumentSpec.of(PROCESSING_TYPE, CommonArguments.INPUTS_AS_OUTPUT);
    }

    @Override
    public Step build(Arguments arguments, BuildContext context) {
        boolean windowed = context.pipelineType() == ProcessingType.STREAM;
        BatchStep step = DistinctOperation::unseen;
        return step.as(arguments.get(PROCESSING_TYPE).orElse(windowed ? ProcessingType.BATCH : ProcessingType.STREAM));
    }

    private static List<Output> unseen(List<Resource> inputs, StepContext context) {
        Seen seen = context.state(Seen.class, () -> new Seen(new HashSet<>()));
        List<Output> outputs = new ArrayList<>();
        for (Resource input : inputs) {
            if (seen.identities().add(identity(input.content()))) {
                outputs.add(Output.input(input));
            }
        }
        return outputs;
    }

    /** Rows in memory, and the pages of a table, may share a name and still differ. */
    private static Object identity(Content content) {
        boolean named = content.isAddressable() && !content.uri().connection().equals(Catalog.MEMORY);
        return named ? new Address(content.absolutePath(), content.fingerprint()) : content;
    }
}
