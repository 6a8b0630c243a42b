package dev.sluice.operations.read;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.spi.BatchStep;
import dev.sluice.operations.spi.BuildContext;
import dev.sluice.operations.spi.Operation;
import dev.sluice.operations.spi.Output;
import dev.sluice.operations.spi.ProcessingType;
import dev.sluice.operations.spi.RunContext;
import dev.sluice.operations.spi.Step;
import dev.sluice.operations.spi.StepContext;
import dev.sluice.operations.spi.SupplierStep;
import dev.sluice.operations.spi.SupplyContext;
import dev.sluice.operations.spi.common.CommonArguments;
import dev.sluice.operations.spi.supply.Offer;
import dev.sluice.operations.spi.supply.Poller;
import dev.sluice.operations.value.ListValue;
import dev.sluice.operations.value.TableValue;
import dev.sluice.operations.value.Value;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Reads files and tables into the store. */
public final class ReadOperation implements Operation {
    private static final Argument<List<ReadFile>> FILES = Argument.of(
                    "files", ValueTypes.listOf(ReadFile.TYPE), "What to read, each with a `name` and a `file`.")
            .required();
    private static final Argument<ProcessingType> PROCESSING_TYPE = CommonArguments.processingType(
            ProcessingType.BATCH, "After the first step, `stream` reads for each input, and `batch` once for all.");

    /** The step's own results, with which a table's name would collide. */
    private static final List<String> RESERVED = List.of("count", "total_rows", "rows", "status", "duration_ms");

    @Override
    public String name() {
        return "read";
    }

    @Override
    public String help() {
        return "Puts files, tables and the results of runtime resources in the store, as they are at that moment. As"
                + " the first step it also supplies these tables; later it passes its inputs on.\n\n"
                + "Gives the table `<name>.data`, and as meta `<name>.rows`, `<name>.columns`, `count` (of tables) and"
                + " `total_rows` (also `rows`).";
    }

    @Override
    public ArgumentSpec arguments() {
        return ArgumentSpec.of(FILES, PROCESSING_TYPE, CommonArguments.INPUTS_AS_OUTPUT);
    }

    @Override
    public Step build(Arguments arguments, BuildContext context) {
        List<ReadFile> files = arguments.get(FILES);
        check(files, context);
        if (files.isEmpty()) {
            arguments.reject(FILES, "files is empty. Name at least one.");
        }
        Reads reads = new Reads(files);
        if (!context.isFirst()) {
            return new Later(reads).as(arguments.get(PROCESSING_TYPE));
        }
        if (arguments.get(PROCESSING_TYPE) == ProcessingType.STREAM) {
            arguments.reject(PROCESSING_TYPE, "As the first step, read runs once. To watch for files, use select.");
        }
        return new First(reads);
    }

    private static void check(List<ReadFile> files, BuildContext context) {
        Set<String> names = new HashSet<>();
        for (ReadFile file : files) {
            file.check(context);
            if (RESERVED.contains(file.name())) {
                file.written().warn(ReadFile.NAME, "This table hides the step's own result \"" + file.name() + "\".");
            }
            if (!names.add(file.name())) {
                file.written().reject(ReadFile.NAME, "Two files are named \"" + file.name() + "\". Rename one.");
            }
        }
    }

    private record Reads(List<ReadFile> files) {
        List<Resource> readAll(RunContext context) {
            List<Resource> tables = new ArrayList<>();
            long total = 0;
            for (ReadFile file : files) {
                TableValue table = file.read(context);
                context.data(file.name() + ".data", table);
                context.meta(file.name() + ".rows", Value.of(table.size()));
                context.meta(
                        file.name() + ".columns",
                        new ListValue(table.columns().stream().map(Value::of).toList()));
                tables.add(table.resource());
                total += table.size();
            }
            give("count", files.size(), context);
            give("total_rows", total, context);
            give("rows", total, context);
            return tables;
        }

        Optional<List<String>> results() {
            Stream<String> ofFiles = files.stream()
                    .flatMap(file -> Stream.of(".data", ".rows", ".columns").map(file.name()::concat));
            return Optional.of(Stream.concat(ofFiles, Stream.of("count", "total_rows", "rows"))
                    .toList());
        }

        Optional<List<String>> tables() {
            return Optional.of(files.stream().map(file -> file.name() + ".data").toList());
        }

        private void give(String name, long number, RunContext context) {
            if (files.stream().noneMatch(file -> file.name().equals(name))) {
                context.meta(name, Value.of(number));
            }
        }
    }

    /** It offers copies, so no later step, and no parking, removes what was read. */
    private record First(Reads reads) implements SupplierStep {
        @Override
        public ProcessingType processingType() {
            return ProcessingType.BATCH;
        }

        @Override
        public Poller open(SupplyContext context) {
            return () -> Poller.Poll.of(
                    reads.readAll(context).stream().<Offer>map(Offer.Made::new).toList());
        }

        @Override
        public Optional<List<String>> results() {
            return reads.results();
        }

        @Override
        public Optional<List<String>> tables() {
            return reads.tables();
        }
    }

    private record Later(Reads reads) implements BatchStep {
        @Override
        public List<Output> process(List<Resource> inputs, StepContext context) {
            reads.readAll(context);
            return inputs.stream().map(Output::input).toList();
        }

        @Override
        public Optional<List<String>> results() {
            return reads.results();
        }

        @Override
        public Optional<List<String>> tables() {
            return reads.tables();
        }
    }
}
