package dev.sluice.operations.spi.common;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.operations.spi.ProcessingType;

/** Declarations that many operations share. */
public final class CommonArguments {
    /** For a step that has neither targets nor results of its own. */
    public static final Argument<OutputType> INPUTS_AS_OUTPUT = Argument.of(
                    "output-type",
                    OutputType.TYPE.map(type -> only(OutputType.INPUTS, type)),
                    "What the step sends on, which can only be its inputs.")
            .aliases("output")
            .defaultsTo("inputs");

    /** For a step that makes resources of its inputs, and has no results. */
    public static final Argument<OutputType> TARGETS_AS_OUTPUT = Argument.of(
                    "output-type",
                    OutputType.TYPE.map(type -> only(OutputType.TARGETS, type)),
                    "What the step sends on, which can only be what it makes.")
            .aliases("output")
            .defaultsTo("targets");

    /** For a step that works on the store. */
    public static final Argument<ProcessingType> BATCH_UNLESS_STREAM =
            processingType(ProcessingType.BATCH, "Whether it runs once for a batch or a window, or for each input.");

    private CommonArguments() {}

    /** {@code processing-type}, with the operation's own default and help. */
    public static Argument<ProcessingType> processingType(ProcessingType usual, String help) {
        return Argument.of("processing-type", ValueTypes.choice(ProcessingType.class), help)
                .defaultsTo(Spelling.of(usual));
    }

    private static OutputType only(OutputType possible, OutputType type) {
        if (type != possible) {
            throw new InvalidException("This step cannot send on " + Spelling.of(type) + ". Write "
                    + Spelling.of(possible) + ", or leave the argument out.");
        }
        return type;
    }
}
