package dev.sluice.runner.pipelinetest.file;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.ValueType;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.operations.value.MapValue;
import dev.sluice.runner.manifest.names.Constants;
import java.time.Duration;

/** One run of the pipeline, with what it is given and what must come of it. */
public record Case(
        String name,
        MapValue values,
        Given given,
        Expected expected,
        boolean allowCommands,
        Written<Duration> timeLimit) {
    private static final Argument<String> NAME =
            Argument.of("name", ValueTypes.TEXT, "What the case shows.").required();
    private static final Argument<MapValue> VALUES = Argument.of(
                    "values", Constants.TYPE, "Constants of the store, over the pipeline's own.")
            .orElse(Constants.NONE, "");
    private static final Argument<Given> GIVEN = Argument.of(
                    "given", ValueTypes.group(Given.SPEC).map(Given::of), "What is there before the run.")
            .orElse(Given.of(Arguments.none()), "");
    private static final Argument<Expected> EXPECT = Argument.of(
                    "expect",
                    TestTypes.withNoBlank(ValueTypes.group(Expected.SPEC).map(Expected::of)),
                    "What must hold after the run.")
            .required();
    private static final Argument<Boolean> ALLOW_COMMANDS = Argument.of(
                    "allow-commands",
                    ValueTypes.BOOLEAN,
                    "Lets the pipeline run its commands, which nothing keeps from what is real.")
            .defaultsTo("false");
    private static final Argument<Duration> TIME_LIMIT = Argument.of(
                    "time-limit", ValueTypes.POSITIVE_DURATION, "How long the run may work before the case fails.")
            .defaultsTo("1m");

    public static final ArgumentSpec SPEC = ArgumentSpec.of(NAME, VALUES, GIVEN, EXPECT, ALLOW_COMMANDS, TIME_LIMIT);

    static final ValueType<Case> TYPE = ValueTypes.group(SPEC)
            .map(given -> new Case(
                    given.get(NAME),
                    given.get(VALUES),
                    given.get(GIVEN),
                    given.get(EXPECT),
                    given.get(ALLOW_COMMANDS),
                    new Written<>(given.get(TIME_LIMIT), given.positionOf(TIME_LIMIT))));
}
