package dev.sluice.runner.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.operations.print.TextTable;
import dev.sluice.runner.cli.call.ExitCode;
import dev.sluice.runner.cli.call.Invocation;
import dev.sluice.runner.logging.Escapes;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sluice status}. */
@Command(
        name = "status",
        description = "Shows the pipelines of the running service.",
        footerHeading = "%nExamples:%n",
        footer = {"  sluice status", "  sluice status orders --json"})
public final class StatusCommand implements Callable<Integer> {
    private static final List<String> COLUMNS = List.of("pipeline", "state", "type", "errors", "next run");

    private final Invocation invocation;

    @Parameters(paramLabel = "NAME", arity = "0..1", description = "Show only this pipeline.")
    private @Nullable String name;

    @Option(names = "--json", description = "Print what the API gives.")
    private boolean json;

    public StatusCommand(Invocation invocation) {
        this.invocation = invocation;
    }

    @Override
    public Integer call() {
        ServiceClient service = ServiceClient.of(invocation.configuration());
        JsonNode answer = name == null ? service.pipelines() : service.pipeline(name);
        List<JsonNode> pipelines = answer.isArray() ? items(answer) : List.of(answer);
        if (json) {
            invocation.out().write(answer.toPrettyString() + "\n");
        } else if (pipelines.isEmpty()) {
            invocation.say("The service is running, and has no pipelines.");
        } else {
            invocation
                    .out()
                    .write(TextTable.render(
                            COLUMNS, pipelines.stream().map(StatusCommand::line).toList()));
            pipelines.forEach(this::printTroubles);
        }
        return ExitCode.DONE;
    }

    private static List<String> line(JsonNode pipeline) {
        long errors = items(pipeline.path("steps")).stream()
                .mapToLong(step -> step.path("errors").asLong())
                .sum();
        return List.of(
                pipeline.path("name").asText(),
                pipeline.path("state").asText(),
                pipeline.path("processing_type").asText(""),
                Long.toString(errors),
                pipeline.path("next_run").asText(""));
    }

    /** Below the table, where a long sentence has room. */
    private void printTroubles(JsonNode pipeline) {
        Stream.concat(Stream.of(pipeline.path("error")), items(pipeline.path("problems")).stream())
                .filter(JsonNode::isTextual)
                .map(trouble -> Escapes.oneLine(pipeline.path("name").asText() + ": " + trouble.asText()))
                .forEach(line -> invocation.out().write(line + "\n"));
    }

    private static List<JsonNode> items(JsonNode list) {
        List<JsonNode> items = new ArrayList<>();
        list.forEach(items::add);
        return items;
    }
}
