package dev.sluice.operations.execute;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.resource.ResourceTypes;
import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.uri.UriTemplate;
import dev.sluice.operations.spi.BatchStep;
import dev.sluice.operations.spi.BuildContext;
import dev.sluice.operations.spi.Operation;
import dev.sluice.operations.spi.ProcessingType;
import dev.sluice.operations.spi.Step;
import dev.sluice.operations.spi.common.CommonArguments;
import dev.sluice.operations.spi.common.OutputType;
import dev.sluice.operations.transfer.TransferOperation;
import dev.sluice.operations.transfer.arguments.TargetOperation;
import dev.sluice.operations.transfer.arguments.TransferArguments;
import java.util.List;
import java.util.Optional;

/** Runs runtime resources. */
public final class ExecuteOperation implements Operation {
    public static final Argument<Boolean> STOP_EARLY = Argument.of(
                    "stop-early",
                    ValueTypes.BOOLEAN,
                    "Whether the first failure keeps the inputs after it from running.")
            .defaultsTo("true");
    public static final Argument<Boolean> FAIL_ON_ERROR = Argument.of(
                    "fail-on-error",
                    ValueTypes.BOOLEAN,
                    "Whether a failure is an error of its input. When false it only shows in the results.")
            .defaultsTo("true");
    public static final Argument<Boolean> STRICT_INPUT = Argument.of(
                    "strict-input",
                    ValueTypes.BOOLEAN,
                    "Whether an input that is not a runtime resource is an error. When false it is passed over.")
            .defaultsTo("true");
    public static final Argument<Optional<UriTemplate>> TARGET_DATA_URI = Argument.of(
                    "target-data-uri",
                    ResourceTypes.URI_TEMPLATE,
                    "Where the content of each run that succeeds goes. A file is replaced, and a table is added to.")
            .aliases("target-uri")
            .optional("nowhere");
    public static final Argument<ProcessingType> PROCESSING_TYPE = CommonArguments.processingType(
            ProcessingType.BATCH, "A batch step gives one table of results; a stream step, one for each input.");
    public static final Argument<OutputType> OUTPUT_TYPE = Argument.of(
                    "output-type",
                    OutputType.TYPE,
                    "What is sent on: a table with a row for each run (`runtime_data_uri`, `exit_code`, `count`,"
                            + " `latency` in ms, `data_uri`, `error_message`), the targets, or the inputs, which run"
                            + " again when they are read.")
            .aliases("output")
            .defaultsTo("results");

    @Override
    public String name() {
        return "execute";
    }

    @Override
    public List<String> aliases() {
        return List.of("exec");
    }

    @Override
    public String help() {
        return """
                Runs [runtime resources](../runtime.md) one after another, and reports on each. What they do is \
                done at least once: a crash or an outage in the middle of a run repeats it.""";
    }

    @Override
    public ArgumentSpec arguments() {
        return ArgumentSpec.of(STOP_EARLY, FAIL_ON_ERROR, STRICT_INPUT, TARGET_DATA_URI, PROCESSING_TYPE, OUTPUT_TYPE);
    }

    @Override
    public Step build(Arguments arguments, BuildContext context) {
        if (arguments.get(OUTPUT_TYPE) == OutputType.TARGETS && !arguments.isGiven(TARGET_DATA_URI)) {
            arguments.reject(OUTPUT_TYPE, "This step has no targets to send on. Give it a target-data-uri.");
        }
        Settings settings = new Settings(
                arguments.get(STOP_EARLY),
                arguments.get(FAIL_ON_ERROR),
                arguments.get(STRICT_INPUT),
                arguments.get(TARGET_DATA_URI).map(target -> transferTo(target, arguments, context)),
                arguments.get(OUTPUT_TYPE));
        return arguments.get(PROCESSING_TYPE) == ProcessingType.STREAM
                ? new ExecuteStep.EachInput(settings)
                : new ExecuteStep.AllInputs(settings);
    }

    private static BatchStep transferTo(UriTemplate target, Arguments own, BuildContext context) {
        Arguments transfer = own.with(TransferArguments.TARGET_DATA_URI, target)
                .with(TransferArguments.PROCESSING_TYPE, Optional.of(ProcessingType.BATCH));
        if (context.connection(target.connection()) instanceof FileConnection) {
            transfer = transfer.with(TransferArguments.TARGET_OPERATION, Optional.of(TargetOperation.REPLACE));
        }
        return (BatchStep) new TransferOperation().build(transfer, context);
    }
}
