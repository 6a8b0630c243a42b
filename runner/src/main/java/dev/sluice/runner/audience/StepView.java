package dev.sluice.runner.audience;

import dev.sluice.connections.config.Spelling;
import dev.sluice.operations.value.TableValue;
import dev.sluice.operations.value.Value;
import dev.sluice.runner.api.result.ResultFormat;
import dev.sluice.runner.api.result.ResultTable;
import dev.sluice.runner.api.result.StepResults;
import dev.sluice.runner.store.Report;
import dev.sluice.runner.store.StepResult;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;

/** A copy of a {@link StepResult} that holds no rows. */
record StepView(
        String source,
        StepResults.Status status,
        Duration duration,
        Map<String, Value> meta,
        Map<String, Value> scalars,
        Map<String, ResultTable> tables)
        implements StepResults {

    private record TableView(List<String> columns, long rowCount, Optional<String> file, Optional<ResultFormat> format)
            implements ResultTable {}

    static StepView of(StepResult result, Map<String, Report.TableFile> files) {
        Map<String, Value> scalars = new LinkedHashMap<>();
        Map<String, ResultTable> tables = new LinkedHashMap<>();
        result.data().forEach((name, value) -> {
            if (value instanceof TableValue table) {
                tables.put(name, viewOf(table, Optional.ofNullable(files.get(result.source() + "." + name))));
            } else {
                scalars.put(name, value);
            }
        });
        StepResults.Status status = switch (result.status()) {
            case COMPLETED -> StepResults.Status.COMPLETED;
            case SKIPPED -> StepResults.Status.SKIPPED;
            case FAILED -> StepResults.Status.FAILED;
        };
        return new StepView(
                result.source(),
                status,
                result.duration(),
                Collections.unmodifiableMap(result.allMeta()),
                Collections.unmodifiableMap(scalars),
                Collections.unmodifiableMap(tables));
    }

    @Override
    public Value scalar(String name) {
        return named("scalar", name, scalars);
    }

    @Override
    public ResultTable table(String name) {
        return named("table", name, tables);
    }

    private <T> T named(String kind, String name, Map<String, T> all) {
        T found = all.get(name);
        if (found == null) {
            String reason = status == StepResults.Status.COMPLETED
                    ? Spelling.unknown(kind, name, List.copyOf(all.keySet()))
                    : "It has no data, since its status is " + Spelling.of(status) + ".";
            throw new NoSuchElementException(source + ": " + reason);
        }
        return found;
    }

    private static ResultTable viewOf(TableValue table, Optional<Report.TableFile> file) {
        return new TableView(
                table.columns(),
                table.size(),
                file.map(Report.TableFile::address),
                file.map(written -> ResultFormat.valueOf(written.format().toUpperCase(Locale.ROOT))));
    }
}
