package dev.sluice.runner.pipelinetest.file;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.ValueType;
import dev.sluice.connections.config.ValueTypes;
import java.util.List;
import java.util.Optional;

/** A mail that must be sent. What is not said of it may be anything. */
public record ExpectedMail(
        Optional<List<String>> to,
        Optional<String> subject,
        List<String> contains,
        Optional<List<String>> attachments) {
    private static final ValueType<List<String>> TEXTS = ValueTypes.listOf(ValueTypes.TEXT);
    private static final Argument<Optional<List<String>>> TO = Argument.of(
                    "to", TEXTS, "The addresses that it is to, without names.")
            .optional();
    private static final Argument<Optional<String>> SUBJECT =
            Argument.of("subject", ValueTypes.TEXT, "Its whole subject.").optional();
    private static final Argument<List<String>> CONTAINS = Argument.of(
                    "contains", TEXTS, "Texts that must be in its text or its HTML.")
            .orElse(List.of(), "");
    private static final Argument<Optional<List<String>>> ATTACHMENTS =
            Argument.of("attachments", TEXTS, "The names of its attachments.").optional();

    public static final ArgumentSpec SPEC = ArgumentSpec.of(TO, SUBJECT, CONTAINS, ATTACHMENTS);

    static final ValueType<ExpectedMail> TYPE = ValueTypes.group(SPEC)
            .map(given ->
                    new ExpectedMail(given.get(TO), given.get(SUBJECT), given.get(CONTAINS), given.get(ATTACHMENTS)));
}
