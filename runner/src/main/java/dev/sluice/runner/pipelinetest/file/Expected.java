package dev.sluice.runner.pipelinetest.file;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.ValueTypes;
import java.util.List;
import java.util.Optional;

/** What must hold after a case has run. A value that was left out has the position of its case. */
public record Expected(
        List<Addressed<ExpectedTable>> tables,
        List<Addressed<ExpectedFile>> files,
        Written<List<ExpectedParked>> parked,
        Written<List<String>> discarded,
        Optional<Written<List<ExpectedMail>>> mails,
        Optional<Written<List<ExpectedRequest>>> requests,
        Optional<Written<List<String>>> notified,
        Written<Optional<String>> failure) {
    private static final Argument<List<Addressed<ExpectedTable>>> TABLES = Argument.of(
                    "tables",
                    TestTypes.byUri(ExpectedTable.TYPE),
                    "The rows of each table or file as CSV, under its data URI. Only these columns count, and no order.")
            .orElse(List.of(), "");
    private static final Argument<List<Addressed<ExpectedFile>>> FILES = Argument.of(
                    "files", TestTypes.byUri(ExpectedFile.TYPE), "Each file's text, under its data URI or a selector.")
            .orElse(List.of(), "");
    private static final Argument<List<ExpectedParked>> PARKED = Argument.of(
                    "parked", ValueTypes.listOf(ExpectedParked.TYPE), "The names of all that is parked.")
            .orElse(List.of(), "nothing is");
    private static final Argument<List<String>> DISCARDED = Argument.of(
                    "discarded", ValueTypes.listOf(ValueTypes.TEXT), "The names of all that is discarded.")
            .orElse(List.of(), "nothing is");
    private static final Argument<Optional<Written<List<ExpectedMail>>>> MAILS = Argument.of(
                    "mails", TestTypes.written(ValueTypes.listOf(ExpectedMail.TYPE)), "All the mails, in order.")
            .optional();
    private static final Argument<Optional<Written<List<ExpectedRequest>>>> REQUESTS = Argument.of(
                    "requests",
                    TestTypes.written(ValueTypes.listOf(ExpectedRequest.TYPE)),
                    "All the HTTP requests other than GET and HEAD, in order.")
            .optional();
    private static final Argument<Optional<Written<List<String>>>> NOTIFIED = Argument.of(
                    "notified",
                    TestTypes.written(ValueTypes.listOf(ValueTypes.TEXT)),
                    "All the messages of `notify`, in order.")
            .optional();
    private static final Argument<Optional<String>> FAILURE = Argument.of(
                    "failure", ValueTypes.TEXT, "A part of the error with which the run must fail.")
            .optional("it must not fail");

    public static final ArgumentSpec SPEC =
            ArgumentSpec.of(TABLES, FILES, PARKED, DISCARDED, MAILS, REQUESTS, NOTIFIED, FAILURE);

    static Expected of(Arguments given) {
        return new Expected(
                given.get(TABLES),
                given.get(FILES),
                written(given, PARKED),
                written(given, DISCARDED),
                given.get(MAILS),
                given.get(REQUESTS),
                given.get(NOTIFIED),
                written(given, FAILURE));
    }

    private static <T> Written<T> written(Arguments given, Argument<T> argument) {
        return new Written<>(given.get(argument), given.positionOf(argument));
    }
}
