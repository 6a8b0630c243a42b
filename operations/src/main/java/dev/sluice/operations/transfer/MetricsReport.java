package dev.sluice.operations.transfer;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.resource.Attribute;
import dev.sluice.connections.resource.Attributes;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.Connection;
import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.store.Scratch;
import dev.sluice.connections.store.TableConnection;
import dev.sluice.connections.store.WriteContext;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.connections.uri.Variables;
import dev.sluice.operations.spi.StepContext;
import dev.sluice.operations.transfer.file.FileTransfer;
import dev.sluice.operations.transfer.flow.Meter;
import dev.sluice.operations.transfer.flow.Pace;
import dev.sluice.operations.transfer.load.IfExists;
import dev.sluice.operations.transfer.load.Job;
import dev.sluice.operations.transfer.load.Load;
import dev.sluice.operations.transfer.load.LoadReport;
import dev.sluice.operations.transfer.load.Oversight;
import dev.sluice.operations.transfer.load.Rules;
import dev.sluice.operations.transfer.naming.Destination;
import dev.sluice.operations.transfer.naming.Targets;
import dev.sluice.operations.transfer.table.TableTransfer;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** Adds the samples of an execution that has succeeded to {@code metrics-data-uri}. */
final class MetricsReport {
    private static final Schema SCHEMA = Schema.of(
            new Column("run", ColumnType.TEXT),
            new Column("timestamp", ColumnType.TIMESTAMP_TZ),
            new Column("metric", ColumnType.TEXT),
            new Column("value", ColumnType.BIGINT),
            new Column("worker", ColumnType.TEXT));

    private final Destination destination;
    private final Pace pace;
    private final StepContext context;

    /** What the executions so far have committed, for each place that they reported to. */
    private record Totals(Map<DataUri, Total> byPlace) {}

    private record Total(long commits, long records) {}

    MetricsReport(Destination destination, Pace pace, StepContext context) {
        this.destination = destination;
        this.pace = pace;
        this.context = context;
    }

    /** Whether the variable is an attribute of the target. */
    static boolean isOfTarget(String variable) {
        Variables attributes = name -> Attribute.named(name).map(Attribute::key);
        return attributes.prefixed("target", "tar").find(variable).isPresent();
    }

    /** The data is committed by now, so a failure here is only a warning: the step must not be tried again. */
    void write(Plan plan, LoadReport report, Meter meter) {
        try {
            Map<DataUri, Resource> places = new LinkedHashMap<>();
            Map<DataUri, Long> records = new HashMap<>();
            Targets targets = Targets.of(destination, context);
            Resource namesake = context.newRows("metrics", SCHEMA, rows -> {});
            for (Load load : plan.loads()) {
                for (Resource source : load.sources()) {
                    Resource place = targets.of(namesake, variables(plan.inputOf(source), load.target()));
                    places.putIfAbsent(place.uri(), place);
                    records.merge(place.uri(), report.loadedFrom(source).orElse(0L), Long::sum);
                }
            }
            List<Meter.Sample> samples = meter.finish(report.total());
            Meter.Sample last = samples.get(samples.size() - 1);
            List<Load> loads = new ArrayList<>();
            places.forEach((uri, place) -> {
                // The samples along the way are of the whole execution, so they suit only a place that has all of it.
                List<Meter.Sample> own =
                        places.size() == 1 ? samples : List.of(last.withRecords(records.getOrDefault(uri, 0L)));
                loads.add(new Load(
                        place, List.of(context.newRows("metrics", SCHEMA, rows -> add(uri, own, rows))), IfExists.ADD));
            });
            append(loads);
        } catch (SluiceException | CancellationException failure) {
            context.warn("The metrics were not written to " + destination.uri() + ". " + failure.getMessage());
        }
    }

    private Variables variables(Resource input, Resource target) {
        return new Attributes(target).variables().prefixed("target", "tar").or(context.variables(input));
    }

    private void add(DataUri place, List<Meter.Sample> samples, Scratch.Spool rows) {
        String run = context.variables().find("pipeline_start_time").orElse("");
        Map<DataUri, Total> totals = totals();
        Total before = totals.getOrDefault(place, new Total(0, 0));
        for (Meter.Sample sample : samples) {
            OffsetDateTime time = sample.time().truncatedTo(ChronoUnit.MILLIS).atOffset(ZoneOffset.UTC);
            Total total = new Total(before.commits() + sample.commits(), before.records() + sample.records());
            rows.add(new Object[] {run, time, "BufferSize", sample.buffered(), "reader"});
            rows.add(new Object[] {run, time, "BufferMaxSize", pace.bufferSize(), "reader"});
            rows.add(new Object[] {run, time, "BufferRatio", 100 * sample.buffered() / pace.bufferSize(), "reader"});
            rows.add(new Object[] {run, time, "Commits", total.commits(), "writer"});
            rows.add(new Object[] {run, time, "Records", total.records(), "writer"});
            totals.put(place, total);
        }
    }

    /** A stream may name new places without end, so it remembers those only for a delivery or window. */
    private Map<DataUri, Total> totals() {
        Supplier<Totals> none = () -> new Totals(new ConcurrentHashMap<>());
        Totals totals = destination.hasVariablesOfExecution()
                ? context.state(Totals.class, none)
                : context.runState(Totals.class, none);
        return totals.byPlace();
    }

    private void append(List<Load> loads) {
        if (loads.isEmpty()) {
            return;
        }
        Connection connection = context.catalog().connection(destination.uri().connection());
        WriteContext once = new WriteContext(Optional.empty(), context.catalog().cancellation());
        Job job = new Job(once, Rules.PLAIN, context, Oversight.NONE);
        if (connection instanceof FileConnection files) {
            new FileTransfer(files, job).write(loads);
        } else {
            new TableTransfer((TableConnection) connection, job).write(loads);
        }
    }
}
