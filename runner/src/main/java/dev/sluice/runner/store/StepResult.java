package dev.sluice.runner.store;

import static java.util.stream.Collectors.joining;

import dev.sluice.connections.config.Spelling;
import dev.sluice.operations.value.Value;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What one execution of a step gave.
 *
 * @param name the step's name as the store has it
 * @param rounds the index of its round in each {@code for-each} that it has left, the outermost first
 * @param meta about the execution, by dotted name, beyond its status and duration
 * @param data scalars and tables, by dotted name
 */
public record StepResult(
        String name,
        List<Integer> rounds,
        Status status,
        Duration duration,
        Map<String, Value> meta,
        Map<String, Value> data) {

    /** How an execution ended. */
    public enum Status {
        COMPLETED,
        SKIPPED,
        FAILED
    }

    public static StepResult of(String step, Status status, Duration duration) {
        return new StepResult(publishedName(step), List.of(), status, duration, Map.of(), Map.of());
    }

    /** A name with spaces or hyphens could not be written in an expression, so it is published in snake case. */
    public static String publishedName(String step) {
        if (step.indexOf(' ') < 0 && step.indexOf('-') < 0) {
            return step;
        }
        return step.strip().replaceAll("[ -]+", "_").toLowerCase(Locale.ROOT);
    }

    /** Its path in the store: {@code classify.check.0}. */
    public String source() {
        return rounds.isEmpty()
                ? name
                : name + rounds.stream().map(round -> "." + round).collect(joining());
    }

    /** {@code status} and {@code duration_ms}, and then the step's own. */
    public Map<String, Value> allMeta() {
        Map<String, Value> all = new LinkedHashMap<>();
        all.put("status", Value.of(Spelling.of(status)));
        all.put("duration_ms", Value.of(duration.toMillis()));
        meta.forEach(all::putIfAbsent);
        return all;
    }

    public StepResult with(Map<String, Value> newMeta, Map<String, Value> newData) {
        return new StepResult(name, rounds, status, duration, newMeta, newData);
    }

    StepResult ofRound(int round) {
        return new StepResult(
                name, Stream.concat(Stream.of(round), rounds.stream()).toList(), status, duration, meta, data);
    }
}
