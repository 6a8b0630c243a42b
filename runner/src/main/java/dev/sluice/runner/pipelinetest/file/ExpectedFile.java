package dev.sluice.runner.pipelinetest.file;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.ValueType;
import dev.sluice.connections.config.ValueTypes;
import java.util.List;
import java.util.Optional;

/** What a file must hold. */
public record ExpectedFile(boolean exists, Optional<Sample> content, List<String> contains) {
    private static final Argument<Optional<Sample>> FROM = Argument.of(
                    "from", TestTypes.STORED, "The path of a file with the same bytes.")
            .optional();
    private static final Argument<List<String>> CONTAINS = Argument.of(
                    "contains", ValueTypes.listOf(ValueTypes.TEXT), "Texts that must be in it.")
            .orElse(List.of(), "");
    private static final Argument<Boolean> EXISTS = Argument.of(
                    "exists", ValueTypes.BOOLEAN, "When false, there must be no such file.")
            .defaultsTo("true");

    public static final ArgumentSpec SPEC = ArgumentSpec.of(FROM, CONTAINS, EXISTS);

    static final ValueType<ExpectedFile> TYPE = ValueTypes.either(
            TestTypes.INLINE.map(text -> new ExpectedFile(true, Optional.of(text), List.of())),
            ValueTypes.group(SPEC).map(ExpectedFile::of));

    private static ExpectedFile of(Arguments given) {
        if (!given.get(EXISTS) && (given.isGiven(FROM) || given.isGiven(CONTAINS))) {
            given.reject(EXISTS, "A file that does not exist has no content. Leave out either this or the rest.");
        }
        return new ExpectedFile(given.get(EXISTS), given.get(FROM), given.get(CONTAINS));
    }
}
