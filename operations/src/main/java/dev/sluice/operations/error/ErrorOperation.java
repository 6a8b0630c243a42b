package dev.sluice.operations.error;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.spi.BatchStep;
import dev.sluice.operations.spi.BuildContext;
import dev.sluice.operations.spi.Operation;
import dev.sluice.operations.spi.Output;
import dev.sluice.operations.spi.ProcessingType;
import dev.sluice.operations.spi.Step;
import dev.sluice.operations.spi.StepContext;
import dev.sluice.operations.spi.StreamStep;
import dev.sluice.operations.spi.common.CommonArguments;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/** Fails on purpose. */
public final class ErrorOperation implements Operation {
    private static final Argument<Integer> FAIL_EVERY_N_COUNT = Argument.of(
                    "fail-every-n-count",
                    ValueTypes.integerFrom(0),
                    "Fail at every n-th execution of the run: each input is one in a stream step, and each batch or"
                            + " window in a batch step. With 0, always.")
            .defaultsTo("0");
    private static final Argument<ProcessingType> PROCESSING_TYPE = CommonArguments.processingType(
            ProcessingType.STREAM, "A stream step fails on one input; a batch step on all, and names no culprit.");

    @Override
    public String name() {
        return "error";
    }

    @Override
    public String help() {
        return "Fails on purpose, to try how a pipeline handles errors. What it does not fail on, it passes on.";
    }

    @Override
    public ArgumentSpec arguments() {
        return ArgumentSpec.of(FAIL_EVERY_N_COUNT, PROCESSING_TYPE, CommonArguments.INPUTS_AS_OUTPUT);
    }

    @Override
    public Step build(Arguments arguments, BuildContext context) {
        int every = Math.max(1, arguments.get(FAIL_EVERY_N_COUNT));
        return arguments.get(PROCESSING_TYPE) == ProcessingType.STREAM ? new FailInput(every) : new FailBatch(every);
    }

    private static void failIfDue(int every, String victim, StepContext context) {
        long execution = context.runState(AtomicLong.class, AtomicLong::new).incrementAndGet();
        if (execution % every == 0) {
            throw new DataException("The step " + context.stepName() + " failed on purpose, on " + victim + ".");
        }
    }

    private record FailInput(int every) implements StreamStep {
        @Override
        public Stream<Output> process(Resource input, StepContext context) {
            failIfDue(every, input.toString(), context);
            return Stream.of(Output.input(input));
        }
    }

    private record FailBatch(int every) implements BatchStep {
        @Override
        public List<Output> process(List<Resource> inputs, StepContext context) {
            failIfDue(every, "a batch of " + inputs.size(), context);
            return inputs.stream().map(Output::input).toList();
        }
    }
}
