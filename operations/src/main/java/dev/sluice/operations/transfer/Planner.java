package dev.sluice.operations.transfer;

import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.failure.BadRecordException;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.Place;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.operations.records.Granularity;
import dev.sluice.operations.records.Partition;
import dev.sluice.operations.records.RecordNames;
import dev.sluice.operations.spi.CulpritException;
import dev.sluice.operations.spi.StepContext;
import dev.sluice.operations.transfer.flow.Opener;
import dev.sluice.operations.transfer.load.IfExists;
import dev.sluice.operations.transfer.load.Load;
import dev.sluice.operations.transfer.load.LoadReport;
import dev.sluice.operations.transfer.load.RejectedRows;
import dev.sluice.operations.transfer.load.Rejects;
import dev.sluice.operations.transfer.naming.Targets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Groups one execution's inputs, or their records, by their targets, in the order in which those first come. */
final class Planner {
    private final Settings settings;
    private final Targets targets;
    private final Opener opener;
    private final StepContext context;
    private final Map<DataUri, Resource> byUri = new HashMap<>();
    private final Map<String, Resource> byAddress = new HashMap<>();
    private final Map<Resource, List<Resource>> sources = new LinkedHashMap<>();
    private final Map<Resource, Resource> origins = new HashMap<>();
    private final Map<Resource, RejectedRows> leftOut = new LinkedHashMap<>();

    Planner(Settings settings, Targets targets, Opener opener, StepContext context) {
        this.settings = settings;
        this.targets = targets;
        this.opener = opener;
        this.context = context;
    }

    /** Throws a {@link CulpritException} for the inputs that have no target. */
    Plan plan(List<Resource> inputs, Function<Resource, IfExists> ifExists) {
        LoadReport faults = new LoadReport();
        for (Resource input : inputs) {
            try {
                if (settings.granularity() == Granularity.RECORD) {
                    divide(input);
                } else {
                    route(input, shared(targets.of(input, context.variables(input))));
                }
            } catch (DataException unplaced) {
                faults.blame(input, unplaced);
            }
        }
        for (Resource input : inputs) {
            Resource same = byAddress.get(input.content().absolutePath());
            if (same != null) {
                faults.blame(
                        input,
                        new DataException("The target " + same + " is its own source, " + input
                                + ". Write to another name, or leave it out of the selection."));
            }
        }
        faults.throwIfCulprits();
        List<Load> loads = new ArrayList<>();
        sources.forEach((target, itsSources) -> loads.add(new Load(target, itsSources, ifExists.apply(target))));
        return new Plan(loads, origins, leftOut);
    }

    private void divide(Resource input) {
        try (Rejects rejects = new Rejects(input, settings.rules().maxRejected(), Optional.of(context.scratch()));
                RowReader rows = rejects.open(opener, ReadOptions.DEFAULT);
                Partition<Resource> partition = new Partition<>(input, rows.schema(), context.scratch())) {
            if (rows.schema().size() == 0) {
                return;
            }
            RecordNames paths = targets.pathsOf(input, rows.schema(), context.variables(input));
            Map<String, Resource> byPath = new HashMap<>();
            rows.forEach(batch -> {
                for (int row = 0; row < batch.size(); row++) {
                    try {
                        Place place = batch.place(row);
                        Resource target =
                                byPath.computeIfAbsent(paths.pathOf(batch, row), path -> at(path, input, place));
                        partition.add(target, batch, row);
                    } catch (BadRecordException nameless) {
                        rejects.add(batch, row, nameless);
                    }
                }
            });
            rejects.finish().ifPresent(rejected -> leftOut.put(input, rejected));
            partition.finishAsOneInput().forEach((target, part) -> {
                origins.put(part, input);
                route(part, target);
            });
        }
    }

    private Resource at(String path, Resource input, Place record) {
        try {
            return shared(targets.at(path, input));
        } catch (DataException unusable) {
            throw new BadRecordException(record, unusable.getMessage());
        }
    }

    /** The one handle for all the names of a target. */
    private Resource shared(Resource target) {
        return byUri.computeIfAbsent(
                target.uri(), uri -> byAddress.computeIfAbsent(target.content().absolutePath(), address -> target));
    }

    private void route(Resource source, Resource target) {
        sources.computeIfAbsent(target, any -> new ArrayList<>()).add(source);
    }
}
