package dev.sluice.runner.store;

import dev.sluice.operations.value.ListValue;
import dev.sluice.operations.value.MapValue;
import dev.sluice.operations.value.TableValue;
import dev.sluice.operations.value.Value;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The results of a batch run, or of one window of a stream. Its tables can be read only while it is being handed out.
 *
 * @param files for each table that was written to a file, by its path in the store
 */
public record Report(
        String pipeline,
        boolean failed,
        Instant startTime,
        Duration duration,
        List<StepResult> steps,
        Map<String, TableFile> files) {

    /**
     * Where a table was written.
     *
     * @param name within the results' folder
     * @param address its full path or URL
     */
    public record TableFile(String name, String format, String address) {}

    /** What {@code results.json} holds. A table is its shape, and its file if it has one. */
    public MapValue toValue() {
        Map<String, Value> report = new LinkedHashMap<>();
        report.put("pipeline", Value.of(pipeline));
        report.put("status", Value.of(failed ? "failed" : "completed"));
        report.put("steps", new ListValue(steps.stream().map(this::valueOf).toList()));
        return MapValue.of(report);
    }

    private Value valueOf(StepResult step) {
        Map<String, Value> data = new LinkedHashMap<>();
        step.data()
                .forEach((name, value) -> data.put(
                        name, value instanceof TableValue table ? shapeOf(step.source() + "." + name, table) : value));
        Map<String, Value> entry = new LinkedHashMap<>();
        entry.put("source", Value.of(step.source()));
        entry.put("meta", MapValue.of(step.allMeta()));
        entry.put("data", MapValue.of(data));
        return MapValue.of(entry);
    }

    private Value shapeOf(String path, TableValue table) {
        Map<String, Value> shape = new LinkedHashMap<>();
        TableFile file = files.get(path);
        if (file != null) {
            shape.put("file", Value.of(file.name()));
            shape.put("format", Value.of(file.format()));
        }
        shape.put("rows", Value.of(table.size()));
        shape.put("columns", Value.of(table.columns().size()));
        return MapValue.of(shape);
    }
}
