package dev.sluice.operations.aggregate;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.Scratch;
import dev.sluice.operations.analysis.StorePaths;
import dev.sluice.operations.analysis.TableSource;
import dev.sluice.operations.spi.BatchStep;
import dev.sluice.operations.spi.BuildContext;
import dev.sluice.operations.spi.Operation;
import dev.sluice.operations.spi.Output;
import dev.sluice.operations.spi.ProcessingType;
import dev.sluice.operations.spi.Step;
import dev.sluice.operations.spi.StepContext;
import dev.sluice.operations.spi.common.CommonArguments;
import dev.sluice.operations.spi.common.OutputType;
import dev.sluice.operations.value.Value;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Reduces a table to named numbers. */
public final class AggregateOperation implements Operation {
    private static final Argument<Optional<TableSource.Written>> SOURCE = Argument.of(
                    "source", TableSource.Written.TYPE, "The table, such as `data.load.products.data`.")
            .optional("the inputs, joined by column name");
    private static final Argument<List<Aggregation>> AGGREGATIONS = Argument.of(
                    "aggregations",
                    ValueTypes.listOf(Aggregation.TYPE),
                    "What to work out, each with a `name`, an `op` and a `column`.")
            .required();
    private static final Argument<ProcessingType> PROCESSING_TYPE = CommonArguments.processingType(
            ProcessingType.BATCH, "`stream` aggregates each input alone, and `batch` all of them together.");
    private static final Argument<OutputType> OUTPUT_TYPE = Argument.of(
                    "output-type",
                    OutputType.TYPE.map(AggregateOperation::withoutTargets),
                    "What the step sends on: its `inputs`, or its `results` as one row.")
            .aliases("output")
            .defaultsTo("inputs");

    @Override
    public String name() {
        return "aggregate";
    }

    @Override
    public String help() {
        return "Works out sums, means, counts and the like, and gives each as data under its `name`. With no `source`"
                + " and no input it is skipped.\n\nSums of integers and decimals are exact. A result that is NaN or"
                + " infinite is null. Of no rows, `sum` and the counts are 0 and the rest null.";
    }

    @Override
    public ArgumentSpec arguments() {
        return ArgumentSpec.of(SOURCE, AGGREGATIONS, PROCESSING_TYPE, OUTPUT_TYPE);
    }

    @Override
    public Step build(Arguments arguments, BuildContext context) {
        Optional<TableSource> source = arguments.get(SOURCE).map(written -> written.check(context));
        List<Aggregation> aggregations = arguments.get(AGGREGATIONS);
        if (aggregations.isEmpty()) {
            arguments.reject(AGGREGATIONS, "aggregations is empty. Name at least one.");
        }
        Set<String> names = new HashSet<>();
        for (Aggregation each : aggregations) {
            if (!names.add(each.name())) {
                each.written().reject(Aggregation.NAME, "Two results are named \"" + each.name() + "\". Rename one.");
            }
        }
        return new AggregateStep(source, aggregations, arguments.get(OUTPUT_TYPE)).as(arguments.get(PROCESSING_TYPE));
    }

    private static OutputType withoutTargets(OutputType type) {
        if (type == OutputType.TARGETS) {
            throw new InvalidException("This step has no targets to send on. Write inputs or results.");
        }
        return type;
    }

    private record AggregateStep(Optional<TableSource> source, List<Aggregation> aggregations, OutputType output)
            implements BatchStep {

        @Override
        public List<Output> process(List<Resource> inputs, StepContext context) {
            List<Resource> parts =
                    source.map(each -> List.of(each.find(context))).orElse(inputs);
            if (parts.isEmpty()) {
                return context.skip();
            }
            List<Aggregator.Result> results = new Aggregator(parts, aggregations, context).results();
            results.forEach(result -> context.data(result.column().name(), Value.ofCell(result.value())));
            return output == OutputType.RESULTS
                    ? List.of(Output.computed(asRow(results, context)))
                    : inputs.stream().map(Output::input).toList();
        }

        @Override
        public Optional<List<String>> results() {
            return Optional.of(aggregations.stream().map(Aggregation::name).toList());
        }

        @Override
        public Optional<List<String>> tables() {
            return Optional.of(List.of());
        }

        private static Resource asRow(List<Aggregator.Result> results, StepContext context) {
            Schema schema =
                    Schema.of(results.stream().map(Aggregator.Result::column).toList());
            try (Scratch.Spool row = context.scratch().spool(StorePaths.lastName(context.stepName()), schema)) {
                row.add(results.stream().map(Aggregator.Result::value).toArray());
                row.finish();
                return context.catalog().resource(row.content());
            }
        }
    }
}
