package dev.sluice.operations.split;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.resource.ResourceTypes;
import dev.sluice.connections.uri.TemplateString;
import dev.sluice.operations.records.RecordVariables;
import dev.sluice.operations.spi.BuildContext;
import dev.sluice.operations.spi.Operation;
import dev.sluice.operations.spi.ProcessingType;
import dev.sluice.operations.spi.Step;
import dev.sluice.operations.spi.common.CommonArguments;
import java.util.List;
import java.util.Optional;

/** Makes a resource of each record, of each run of records, or of the records that share some values. */
public final class SplitOperation implements Operation {
    private static final Argument<Integer> RECORD_COUNT = Argument.of(
                    "record-count", ValueTypes.integerFrom(1), "How many records a piece has.")
            .defaultsTo("1");
    private static final Argument<List<String>> BY_COLUMNS = Argument.of(
                    "by-columns",
                    ValueTypes.listOf(ValueTypes.TEXT),
                    "Make a piece for each value of these columns instead.")
            .orElse(List.of(), "");
    private static final Argument<Optional<TemplateString>> TARGET_TEMPLATE = Argument.of(
                    "target-template",
                    ResourceTypes.TEMPLATE_STRING,
                    "The logical name of a piece. `${record_…}` is a column of its first record, and `${split_number}`"
                            + " counts the pieces of an input from 1.")
            .optional("the input's; with the number or the values for a piece of several records");
    private static final Argument<ProcessingType> PROCESSING_TYPE = CommonArguments.processingType(
            ProcessingType.STREAM, "As a batch step it splits each of its inputs in turn.");

    @Override
    public String name() {
        return "split";
    }

    @Override
    public String help() {
        return "Sends on a resource for each record, or for each group of records. An input is read to its end before"
                + " its first piece goes on, so a file that does not parse sends none. A piece that a later step fails"
                + " on is parked alone, and the source is settled when every piece is.";
    }

    @Override
    public ArgumentSpec arguments() {
        return ArgumentSpec.of(
                RECORD_COUNT, BY_COLUMNS, TARGET_TEMPLATE, PROCESSING_TYPE, CommonArguments.TARGETS_AS_OUTPUT);
    }

    @Override
    public Step build(Arguments arguments, BuildContext context) {
        if (arguments.isGiven(RECORD_COUNT) && arguments.isGiven(BY_COLUMNS)) {
            arguments.reject(BY_COLUMNS, "Pieces go by \"record-count\" or by \"by-columns\". Keep one.");
        }
        Optional<TemplateString> template = arguments.get(TARGET_TEMPLATE);
        template.ifPresent(
                name -> context.checkVariables(name, arguments.positionOf(TARGET_TEMPLATE), RecordVariables::mayGive));
        return new Splitter(arguments.get(RECORD_COUNT), arguments.get(BY_COLUMNS), template)
                .as(arguments.get(PROCESSING_TYPE));
    }
}
