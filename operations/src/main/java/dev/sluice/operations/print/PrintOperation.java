package dev.sluice.operations.print;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.spi.BatchStep;
import dev.sluice.operations.spi.BuildContext;
import dev.sluice.operations.spi.CulpritException;
import dev.sluice.operations.spi.Operation;
import dev.sluice.operations.spi.Output;
import dev.sluice.operations.spi.ProcessingType;
import dev.sluice.operations.spi.Step;
import dev.sluice.operations.spi.StepContext;
import dev.sluice.operations.spi.StreamStep;
import dev.sluice.operations.spi.common.CommonArguments;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Prints rows on standard output. */
public final class PrintOperation implements Operation {
    public static final Argument<PrintFormat> FORMAT = Argument.of(
                    "format",
                    ValueTypes.choice(
                            PrintFormat.class,
                            Map.of("default", PrintFormat.TABLE, "stream", PrintFormat.TABLE, "pipe", PrintFormat.CSV)),
                    "A table for people, CSV, or a JSON object on each line with its types inferred.")
            .defaultsTo("table");
    public static final Argument<Optional<Integer>> LIMIT = Argument.of(
                    "limit", ValueTypes.integerFrom(0), "The most records to print of each input.")
            .optional("all");
    public static final Argument<Boolean> PRINT_TABLE_HEADER = Argument.of(
                    "print-table-header", ValueTypes.BOOLEAN, "Whether a `table` has its input's address above it.")
            .defaultsTo("true");
    public static final Argument<Boolean> PRINT_COLUMNS_HEADERS = Argument.of(
                    "print-columns-headers",
                    ValueTypes.BOOLEAN,
                    "Whether `table` and `csv` start with the names of the columns. Inputs with the same columns that"
                            + " follow one another share one CSV header.")
            .defaultsTo("true");
    public static final Argument<ProcessingType> PROCESSING_TYPE = CommonArguments.processingType(
            ProcessingType.STREAM, "Print each input as it comes, or all those of a batch or window together.");

    @Override
    public String name() {
        return "print";
    }

    @Override
    public String help() {
        return "Prints the records of its inputs on standard output, and passes the inputs on. With `csv` and `jsonl`"
                + " nothing but data is printed, so that another program can read it.";
    }

    @Override
    public ArgumentSpec arguments() {
        return ArgumentSpec.of(
                FORMAT,
                LIMIT,
                PRINT_TABLE_HEADER,
                PRINT_COLUMNS_HEADERS,
                PROCESSING_TYPE,
                CommonArguments.INPUTS_AS_OUTPUT);
    }

    @Override
    public Step build(Arguments arguments, BuildContext context) {
        long limit = arguments.get(LIMIT).map(Integer::longValue).orElse(Long.MAX_VALUE);
        Printer printer = new Printer(layout(arguments), limit);
        return arguments.get(PROCESSING_TYPE) == ProcessingType.STREAM ? new PrintEach(printer) : new PrintAll(printer);
    }

    private static Layout layout(Arguments arguments) {
        PrintFormat format = arguments.get(FORMAT);
        boolean titled = arguments.get(PRINT_TABLE_HEADER);
        if (titled && arguments.isGiven(PRINT_TABLE_HEADER) && format != PrintFormat.TABLE) {
            arguments.warn(PRINT_TABLE_HEADER, "Only the format table has a title; the others print nothing but data.");
        }
        return switch (format) {
            case TABLE -> new TableLayout(titled, arguments.get(PRINT_COLUMNS_HEADERS));
            case CSV -> new CsvLayout(arguments.get(PRINT_COLUMNS_HEADERS));
            case JSONL -> new JsonLinesLayout();
        };
    }

    private record PrintEach(Printer printer) implements StreamStep {
        @Override
        public Stream<Output> process(Resource input, StepContext context) {
            printer.print(input, context);
            return Stream.of(Output.input(input));
        }
    }

    private record PrintAll(Printer printer) implements BatchStep {
        @Override
        public List<Output> process(List<Resource> inputs, StepContext context) {
            // The step runs again without a culprit, and must not print the inputs before it a second time.
            Printed printed = context.state(Printed.class, Printed::new);
            for (Resource input : inputs) {
                try {
                    if (!printed.inputs.contains(input)) {
                        printer.print(input, context);
                        printed.inputs.add(input);
                    }
                } catch (DataException unreadable) {
                    throw new CulpritException(input, unreadable);
                }
            }
            printed.inputs.clear();
            return inputs.stream().map(Output::input).toList();
        }
    }

    private static final class Printed {
        private final Set<Resource> inputs = new HashSet<>();
    }
}
