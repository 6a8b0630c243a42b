package dev.sluice.runner.pipelinetest.file;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.ValueTypes;
import java.util.List;
import java.util.Map;

/** What is there before a case runs. */
public record Given(
        List<Addressed<Sample>> files,
        List<Addressed<Sample>> sql,
        List<Addressed<Sample>> tables,
        Map<String, String> answers) {
    private static final Argument<List<Addressed<Sample>>> FILES = Argument.of(
                    "files",
                    TestTypes.byUri(TestTypes.SAMPLE),
                    "Each file's content, web server's answer or topic's lines, under its data URI.")
            .orElse(List.of(), "");
    private static final Argument<List<Addressed<Sample>>> SQL = Argument.of(
                    "sql",
                    TestTypes.byConnection(TestTypes.SAMPLE),
                    "Statements that make schemas, keys and exact types, under their connection. They run before `tables` are loaded.")
            .orElse(List.of(), "");
    private static final Argument<List<Addressed<Sample>>> TABLES = Argument.of(
                    "tables", TestTypes.byUri(TestTypes.SAMPLE), "Each table's rows as CSV, under its data URI.")
            .orElse(List.of(), "");
    private static final Argument<Map<String, String>> ANSWERS = Argument.of(
                    "answers", ValueTypes.mapOf(ValueTypes.TEXT), "The answer to each `prompt`, under its step's name.")
            .orElse(Map.of(), "");

    public static final ArgumentSpec SPEC = ArgumentSpec.of(FILES, TABLES, SQL, ANSWERS);

    static Given of(Arguments given) {
        return new Given(given.get(FILES), given.get(SQL), given.get(TABLES), given.get(ANSWERS));
    }
}
