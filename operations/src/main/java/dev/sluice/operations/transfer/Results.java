package dev.sluice.operations.transfer;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.Scratch;
import dev.sluice.operations.records.Granularity;
import dev.sluice.operations.spi.FailedInput;
import dev.sluice.operations.spi.Output;
import dev.sluice.operations.spi.StepContext;
import dev.sluice.operations.transfer.load.LoadReport;
import dev.sluice.operations.transfer.load.RejectedRows;
import dev.sluice.operations.transfer.naming.Targets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The table that tells, for each input of an execution, where it went or why it did not. */
final class Results {
    private static final Schema SCHEMA = Schema.of(
            new Column("source", ColumnType.TEXT),
            new Column("target", ColumnType.TEXT),
            new Column("latency", ColumnType.BIGINT),
            new Column("count", ColumnType.BIGINT),
            new Column("error", ColumnType.BIGINT),
            new Column("message", ColumnType.TEXT));

    private final Plan plan;
    private final LoadReport report;
    private final boolean byRecord;
    private final Targets targets;
    private final StepContext context;

    Results(Plan plan, LoadReport report, Settings settings, Targets targets, StepContext context) {
        this.byRecord = settings.granularity() == Granularity.RECORD;
        this.targets = targets;
        this.plan = plan;
        this.report = report;
        this.context = context;
    }

    /** The inputs were written together, so they share one latency. An input has a row for each of its targets. */
    Output of(List<Resource> inputs, Duration latency) {
        Map<Resource, List<Plan.Route>> routes = plan.routesByInput();
        return Output.computed(context.newRows("results", SCHEMA, spool -> {
            for (Resource input : inputs) {
                addRows(input, routes.getOrDefault(input, List.of()), latency, spool);
            }
            for (FailedInput failed : context.failedInputs()) {
                Resource input = failed.input();
                spool.add(row(
                        input,
                        intendedTarget(input),
                        Duration.ZERO,
                        0L,
                        true,
                        failed.reason().getMessage()));
            }
        }));
    }

    private String intendedTarget(Resource input) {
        if (byRecord) {
            return "";
        }
        try {
            return targets.of(input, context.variables(input)).toString();
        } catch (DataException nameless) {
            return "";
        }
    }

    private void addRows(Resource input, List<Plan.Route> routes, Duration latency, Scratch.Spool spool) {
        for (Plan.Route route : routes) {
            Long count = report.loadedFrom(route.source()).orElse(null);
            String remark = report.isPassedOver(route.source())
                    ? "Passed over, since the target exists."
                    : rejected(report.rejectedFrom(route.source()));
            spool.add(row(input, route.target().toString(), latency, count, false, remark));
        }
        RejectedRows leftOut = plan.leftOut().get(input);
        if (routes.isEmpty() || leftOut != null) {
            spool.add(row(input, "", latency, 0L, false, rejected(leftOut == null ? 0 : leftOut.count())));
        }
    }

    private static @Nullable Object[] row(
            Resource input,
            String target,
            Duration latency,
            @Nullable Long count,
            boolean failed,
            @Nullable String message) {
        return new @Nullable Object[] {input.toString(), target, latency.toMillis(), count, failed ? 1L : 0L, message};
    }

    private static @Nullable String rejected(long count) {
        return count == 0 ? null : "Rejected records: " + count + ".";
    }
}
