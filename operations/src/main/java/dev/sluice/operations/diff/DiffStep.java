package dev.sluice.operations.diff;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.Scratch;
import dev.sluice.operations.spi.BatchStep;
import dev.sluice.operations.spi.CulpritException;
import dev.sluice.operations.spi.FailedInput;
import dev.sluice.operations.spi.Output;
import dev.sluice.operations.spi.StepContext;
import dev.sluice.operations.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Compares each input, and then fails on all that differ, or reports. */
record DiffStep(Arguments arguments) implements BatchStep {
    private static final Schema SUMMARY = Schema.of(
            new Column("from", ColumnType.TEXT),
            new Column("to", ColumnType.TEXT),
            new Column(DiffOperation.EQUALS, ColumnType.BOOLEAN),
            new Column("record_count", ColumnType.BIGINT),
            new Column(DiffOperation.CHANGE_COUNT, ColumnType.BIGINT));

    private record Compared(Resource input, Resource target, Changes changes) {}

    @Override
    public List<Output> process(List<Resource> inputs, StepContext context) {
        List<Compared> all = new ArrayList<>();
        List<FailedInput> culprits = new ArrayList<>();
        for (Resource input : inputs) {
            try {
                all.add(compare(input, context));
            } catch (DataException failure) {
                culprits.add(new FailedInput(input, failure));
            }
        }
        if (!culprits.isEmpty()) {
            throw new CulpritException(culprits);
        }
        long changes = all.stream().mapToLong(each -> each.changes().count()).sum();
        context.data(DiffOperation.EQUALS, Value.of(changes == 0));
        context.data(DiffOperation.CHANGE_COUNT, Value.of(changes));
        return outputs(all, context);
    }

    @Override
    public Optional<List<String>> results() {
        return Optional.of(List.of(DiffOperation.EQUALS, DiffOperation.CHANGE_COUNT));
    }

    @Override
    public Optional<List<String>> tables() {
        return Optional.of(List.of());
    }

    private Compared compare(Resource input, StepContext context) {
        Resource target = arguments.get(DiffOperation.TARGET_DATA_URI).find(input, context);
        if (!target.exists()) {
            throw new DataException(input + " cannot be compared with " + target + ", which does not exist.");
        }
        Pairing pairing = Pairing.of(input, target, arguments.get(DiffOperation.EQUALITY_TYPE));
        Optional<Scratch.Spool> unified = isUnified()
                ? Optional.of(context.scratch().spool(input.logicalName() + "_diff", Changes.unifiedSchema(pairing)))
                : Optional.empty();
        Changes changes = new Changes(pairing, unified);
        new Comparison(pairing, changes, context.scratch())
                .run(pairing.keyOf(arguments.get(DiffOperation.DRIVER_COLUMNS)));
        unified.ifPresent(Scratch.Spool::finish);
        if (changes.count() > 0 && arguments.get(DiffOperation.FAIL)) {
            throw new DataException(input + " differs from " + target + ": " + changes.describe());
        }
        return new Compared(input, target, changes);
    }

    private List<Output> outputs(List<Compared> all, StepContext context) {
        return switch (arguments.get(DiffOperation.OUTPUT_TYPE)) {
            case INPUTS -> all.stream().map(each -> Output.input(each.input())).toList();
            case TARGETS ->
                all.stream()
                        .map(each -> Output.target(each.target(), List.of(each.input())))
                        .toList();
            case RESULTS ->
                isUnified()
                        ? all.stream().map(each -> unified(each, context)).toList()
                        : List.of(summary(all, context));
        };
    }

    private static Output unified(Compared compared, StepContext context) {
        return Output.computed(context.catalog().resource(compared.changes().unified()), List.of(compared.input()));
    }

    private static Output summary(List<Compared> all, StepContext context) {
        Scratch.Spool rows = context.scratch().spool("diff", SUMMARY);
        for (Compared each : all) {
            Changes changes = each.changes();
            rows.add(new Object[] {
                each.input().toString(),
                each.target().toString(),
                changes.count() == 0,
                changes.records(),
                changes.count()
            });
        }
        rows.finish();
        return Output.computed(context.catalog().resource(rows.content()));
    }

    private boolean isUnified() {
        return arguments.get(DiffOperation.REPORT_TYPE) == DiffOperation.ReportType.UNIFIED;
    }
}
