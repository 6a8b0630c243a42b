package dev.sluice.runner.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.store.FileTransaction;
import dev.sluice.connections.store.WriteContext;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.operations.transfer.PlainCopy;
import dev.sluice.operations.value.TableValue;
import dev.sluice.operations.value.ValueWriter;
import dev.sluice.runner.delivery.Copies;
import dev.sluice.runner.pipeline.PipelineVariables;
import dev.sluice.runner.pipeline.ResultsSettings;
import dev.sluice.runner.scope.RunScope;
import dev.sluice.runner.store.Report;
import dev.sluice.runner.store.StepResult;
import dev.sluice.runner.store.Store;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;

/** Collects the results of a batch run or of a stream's window, writes them if that is asked for, and hands them out. */
public final class ResultsWriter {
    private static final String STEP = "results";
    private static final String SUMMARY = "results.json";

    private final RunScope scope;
    private Instant lastFolderTime = Instant.EPOCH;

    public ResultsWriter(RunScope scope) {
        this.scope = scope;
    }

    public void collect(Store store, Instant start, boolean failed) {
        Optional<ResultsSettings> settings =
                scope.pipeline().results().filter(wanted -> !scope.lane().replay());
        List<StepResult> steps = store.results().stream()
                .filter(step -> settings.filter(wanted -> wanted.excludes(step.source()))
                        .isEmpty())
                .toList();
        Duration took = Duration.between(start, scope.time().clock().instant());
        Report report = new Report(scope.pipeline().name(), failed, start, took, steps, Map.of());
        scope.listener()
                .collected(settings.map(wanted -> written(report, wanted)).orElse(report));
    }

    /** As far as that can be done: the failure is what matters now. */
    public void collectAfterFailure(Store store, Instant start) {
        try {
            collect(store, start, true);
        } catch (SluiceException | CancellationException also) {
            scope.listener().warned(STEP, "The results of this failed run were not written. " + also.getMessage());
        }
    }

    private Report written(Report report, ResultsSettings settings) {
        DataUri base = settings.folder().render(scope.variables(STEP));
        String folder = withSlash(base.path()) + (scope.isStream() ? nextSubfolder() + "/" : "");
        FileConnection connection = (FileConnection) scope.catalog().connection(base.connection());
        try {
            return scope.outages().endureFor(STEP, () -> write(report, settings.format(), connection, folder));
        } catch (DataException failure) {
            throw new InvalidException(
                    "The results cannot be written to " + base + ". " + failure.getMessage(), failure);
        }
    }

    /** All of the files appear together, the summary last. */
    private Report write(Report report, ResultsSettings.TableFormat format, FileConnection connection, String folder) {
        try (FileTransaction transaction = connection.begin(new WriteContext(Optional.empty(), scope.cancellation()))) {
            Map<String, Report.TableFile> files = new LinkedHashMap<>();
            Set<String> names = new HashSet<>(Set.of(SUMMARY));
            tablesOf(report).forEach((path, table) -> {
                String name = fileName(path, Spelling.of(format), names);
                Resource target = scope.catalog().resource(connection.resolve(folder + name));
                replace(folder + name, transaction, out -> PlainCopy.intoFile(table.resource(), target, out));
                files.put(
                        path,
                        new Report.TableFile(
                                name, Spelling.of(format), target.content().absolutePath()));
            });
            Report written = new Report(
                    report.pipeline(), report.failed(), report.startTime(), report.duration(), report.steps(), files);
            StringBuilder json = new StringBuilder();
            ValueWriter.prettyJson(written.toValue(), json::append);
            replace(folder + SUMMARY, transaction, out -> out.write((json + "\n").getBytes(UTF_8)));
            transaction.commit(0);
            return written;
        }
    }

    /** Named by the time, which is moved on a little where two windows end in one millisecond. */
    private String nextSubfolder() {
        Instant now = scope.time().clock().instant().truncatedTo(ChronoUnit.MILLIS);
        lastFolderTime = now.isAfter(lastFolderTime) ? now : lastFolderTime.plusMillis(1);
        return PipelineVariables.asFileName(lastFolderTime);
    }

    private static Map<String, TableValue> tablesOf(Report report) {
        Map<String, TableValue> tables = new LinkedHashMap<>();
        for (StepResult step : report.steps()) {
            step.data().forEach((name, value) -> {
                if (value instanceof TableValue table) {
                    tables.put(step.source() + "." + name, table);
                }
            });
        }
        return tables;
    }

    /** {@code data.load.products.data} is {@code data_load_products.json}. */
    private static String fileName(String path, String extension, Set<String> taken) {
        String stem = path.replaceFirst("\\.data$", "").replaceAll("[^\\p{L}\\p{N}_-]", "_");
        String name = stem + "." + extension;
        for (int number = 2; !taken.add(name.toLowerCase(Locale.ROOT)); number++) {
            name = stem + "_" + number + "." + extension;
        }
        return name;
    }

    private static void replace(String path, FileTransaction transaction, Copies.Body body) {
        Copies.write(path, FileTransaction.Placement.REPLACE, transaction, body);
    }

    private static String withSlash(String folder) {
        return folder.isEmpty() || folder.endsWith("/") ? folder : folder + "/";
    }
}
