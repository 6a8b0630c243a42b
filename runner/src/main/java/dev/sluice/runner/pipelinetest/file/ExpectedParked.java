package dev.sluice.runner.pipelinetest.file;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.ValueType;
import dev.sluice.connections.config.ValueTypes;

/**
 * A resource that must be parked.
 *
 * @param reason a part of its error; empty text fits any
 */
public record ExpectedParked(String name, String reason) {
    private static final Argument<String> NAME = Argument.of("name", ValueTypes.TEXT, "The name that the resource had.")
            .required();
    private static final Argument<String> REASON =
            Argument.of("reason", ValueTypes.TEXT, "A part of its error.").orElse("", "");

    public static final ArgumentSpec SPEC = ArgumentSpec.of(NAME, REASON);

    static final ValueType<ExpectedParked> TYPE = ValueTypes.either(
            ValueTypes.TEXT.map(name -> new ExpectedParked(name, "")),
            ValueTypes.group(SPEC).map(given -> new ExpectedParked(given.get(NAME), given.get(REASON))));
}
