package dev.sluice.runner.console.view;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import dev.sluice.connections.config.Spelling;
import dev.sluice.runner.journal.RunHistory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A past run or window.
 *
 * @param shortened whether some of its results were too large to keep
 */
public record RunRow(
        long id,
        String status,
        Wording.When started,
        String took,
        @Nullable String error,
        List<StepResults> steps,
        boolean shortened) {

    /** A decimal is shown with the digits that it has. */
    private static final ObjectMapper JSON = new ObjectMapper()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .configure(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES, false);

    /** What one step gave. */
    public record StepResults(String source, List<Fact> facts) {}

    /** One result. A list or a map is its JSON. */
    public record Fact(String name, String text) {}

    static RunRow of(RunHistory.Entry entry, Wording wording) {
        RunHistory.Account run = entry.account();
        JsonNode results = parse(run.results().orElse("{}"));
        List<StepResults> steps = new ArrayList<>();
        for (JsonNode step : results.path("steps")) {
            List<Fact> facts = Stream.of("meta", "data")
                    .flatMap(part -> step.path(part).properties().stream())
                    .map(result -> new Fact(result.getKey(), textOf(result.getValue())))
                    .toList();
            steps.add(new StepResults(step.path("source").asText(), facts));
        }
        return new RunRow(
                entry.id(),
                Spelling.of(run.status()),
                wording.when(run.startTime()),
                took(run.duration()),
                wording.text(run.error()),
                steps,
                results.has("truncated"));
    }

    private static String took(Duration time) {
        return time.toSeconds() < 10 ? Wording.count(time.toMillis()) + " ms" : Wording.count(time.toSeconds()) + " s";
    }

    private static String textOf(JsonNode value) {
        return value.isValueNode() ? value.asText() : value.toString();
    }

    private static JsonNode parse(String results) {
        try {
            return JSON.readTree(results);
        } catch (JsonProcessingException tooDeepOrLong) {
            return JSON.createObjectNode().put("truncated", true);
        }
    }
}
