package dev.sluice.operations.transfer;

import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.Connection;
import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.store.TableConnection;
import dev.sluice.connections.store.WriteContext;
import dev.sluice.connections.store.database.DatabaseConnection;
import dev.sluice.connections.topic.TopicConnection;
import dev.sluice.operations.spi.CulpritException;
import dev.sluice.operations.spi.Disposal;
import dev.sluice.operations.spi.Output;
import dev.sluice.operations.spi.StepContext;
import dev.sluice.operations.transfer.arguments.Guarantee;
import dev.sluice.operations.transfer.file.FileTransfer;
import dev.sluice.operations.transfer.flow.Conveyor;
import dev.sluice.operations.transfer.flow.Meter;
import dev.sluice.operations.transfer.load.IfExists;
import dev.sluice.operations.transfer.load.Job;
import dev.sluice.operations.transfer.load.Load;
import dev.sluice.operations.transfer.load.LoadReport;
import dev.sluice.operations.transfer.naming.Targets;
import dev.sluice.operations.transfer.piecemeal.PiecemealTransfer;
import dev.sluice.operations.transfer.table.TableTransfer;
import dev.sluice.operations.transfer.topic.TopicTransfer;
import dev.sluice.operations.value.Value;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** One run of the step over its inputs: plans the loads, has them written, and reports. */
final class Execution {
    static final String COUNT = "count";

    private final Settings settings;
    private final StepContext context;
    private final Connection connection;
    private final Targets targets;
    private final Meter meter;
    private final Conveyor conveyor;
    private final Set<String> begun;

    /**
     * The addresses of the targets that this run, delivery or window has written. Their target operation is done, and
     * later inputs join what is there.
     */
    private record Begun(Set<String> addresses) {}

    Execution(Settings settings, StepContext context) {
        this.settings = settings;
        this.context = context;
        this.connection = context.catalog().connection(settings.target().connection());
        this.targets = Targets.of(settings.destination(), context);
        this.meter = new Meter(context);
        this.conveyor = new Conveyor(settings.pace(), meter, context.catalog().cancellation());
        this.begun = context.state(Begun.class, () -> new Begun(ConcurrentHashMap.newKeySet()))
                .addresses();
    }

    List<Output> run(List<Resource> inputs) {
        Instant start = context.clock().instant();
        boolean adds = context.remainder().addsToTarget(!settings.destination().dependsOnInput(connection));
        Plan plan = new Planner(settings, targets, conveyor, context)
                .plan(inputs, target -> adds || begun.contains(address(target)) ? IfExists.ADD : settings.ifExists());
        LoadReport report = plan.isEmpty() ? new LoadReport() : write(plan);
        Duration latency = Duration.between(start, context.clock().instant());

        plan.loads().stream().filter(report::isWritten).forEach(this::markBegun);
        context.countRecords(report.total());
        if (report.isTotalComplete()) {
            context.data(COUNT, Value.of(report.total()));
        }
        dispose(inputs, plan, report);
        settings.metrics()
                .ifPresent(destination ->
                        new MetricsReport(destination, settings.pace(), context).write(plan, report, meter));
        return switch (settings.outputType()) {
            case INPUTS -> inputs.stream().map(Output::input).toList();
            case TARGETS ->
                plan.loads().stream()
                        .filter(load -> report.isWritten(load)
                                || plan.hasRecordsFor(load)
                                || load.target().exists())
                        .map(load -> Output.target(load.target(), plan.inputsOf(load)))
                        .toList();
            case RESULTS -> List.of(new Results(plan, report, settings, targets, context).of(inputs, latency));
        };
    }

    private LoadReport write(Plan plan) {
        Job job = new Job(
                writing(), settings.rules(), context, new PlanOversight(plan, settings, meter, conveyor, context));
        try {
            if (connection instanceof FileConnection files) {
                return new FileTransfer(files, job).write(plan.loads());
            }
            if (connection instanceof TopicConnection topics) {
                return new TopicTransfer(topics, job, settings.keyColumn()).write(plan.loads());
            }
            if (connection instanceof DatabaseConnection database
                    && settings.pace().isPiecemeal()) {
                return new PiecemealTransfer(database, job, settings.pace(), plan::inputOf)
                        .write(plan.loads(), this::markBegun);
            }
            return new TableTransfer((TableConnection) connection, job).write(plan.loads());
        } catch (CulpritException failure) {
            throw plan.blameInputs(failure);
        }
    }

    /**
     * A table that is emptied for each window keeps nothing that a mark could stand for. Were the write passed over, later
     * steps would find another window's rows there.
     */
    private WriteContext writing() {
        if (settings.guarantee() != Guarantee.EXACTLY_ONCE) {
            return context.writeAtLeastOnce();
        }
        WriteContext writing = context.write(connection);
        boolean empties = settings.ifExists() == IfExists.TRUNCATE || settings.ifExists() == IfExists.REPLACE;
        return empties ? writing.withoutProgress() : writing;
    }

    private void dispose(List<Resource> inputs, Plan plan, LoadReport report) {
        Set<Resource> passedOver = plan.loads().stream()
                .flatMap(load -> load.sources().stream())
                .filter(report::isPassedOver)
                .map(plan::inputOf)
                .collect(Collectors.toSet());
        for (Resource input : inputs) {
            Disposal disposal = passedOver.contains(input) ? Disposal.NEVER_REMOVE : settings.disposal();
            if (disposal != Disposal.KEEP && !report.isRenamed(input)) {
                context.dispose(input, disposal);
            }
        }
    }

    private void markBegun(Load load) {
        begun.add(address(load.target()));
    }

    private static String address(Resource resource) {
        return resource.content().absolutePath();
    }
}
