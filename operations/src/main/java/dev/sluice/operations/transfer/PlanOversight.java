package dev.sluice.operations.transfer;

import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.spi.StepContext;
import dev.sluice.operations.spi.common.OutputType;
import dev.sluice.operations.transfer.flow.Meter;
import dev.sluice.operations.transfer.flow.Opener;
import dev.sluice.operations.transfer.load.LoadReport;
import dev.sluice.operations.transfer.load.Oversight;
import dev.sluice.operations.transfer.load.RejectedRows;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** Measures the writing of a plan, and hands its rejected rows to the engine, input by input. */
final class PlanOversight implements Oversight {
    private final Plan plan;
    private final Settings settings;
    private final Meter meter;
    private final Opener conveyor;
    private final StepContext context;

    PlanOversight(Plan plan, Settings settings, Meter meter, Opener conveyor, StepContext context) {
        this.plan = plan;
        this.settings = settings;
        this.meter = meter;
        this.conveyor = conveyor;
        this.context = context;
    }

    @Override
    public RowReader open(Resource source, ReadOptions options) {
        return conveyor.open(source, options);
    }

    @Override
    public void attempting() {
        meter.startOver();
    }

    @Override
    public void workingOn(Resource source) {
        meter.reading(source);
    }

    @Override
    public boolean needsCounts() {
        return settings.outputType() == OutputType.RESULTS
                || settings.metrics().isPresent()
                || context.mayResultsBeRead();
    }

    @Override
    public void committing(Map<Resource, RejectedRows> rejected) {
        Map<Resource, List<RejectedRows>> byInput = new LinkedHashMap<>();
        BiConsumer<Resource, RejectedRows> gather =
                (source, rows) -> byInput.computeIfAbsent(plan.inputOf(source), any -> new ArrayList<>())
                        .add(rows);
        plan.leftOut().forEach(gather);
        rejected.forEach(gather);

        LoadReport faults = new LoadReport();
        byInput.forEach((input, parts) -> {
            try {
                RejectedRows.requireAtMost(settings.rules().maxRejected(), parts, input);
            } catch (DataException tooMany) {
                faults.blame(input, tooMany);
            }
        });
        faults.throwIfCulprits();
        byInput.forEach((input, parts) ->
                context.reject(input, RejectedRows.join(parts, context).content()));
    }

    @Override
    public void committed() {
        meter.committed();
    }
}
