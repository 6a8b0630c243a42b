package dev.sluice.operations.transfer;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.Scratch;
import dev.sluice.operations.spi.FailedInput;
import dev.sluice.operations.spi.Output;
import dev.sluice.operations.spi.StepContext;
import dev.sluice.operations.transfer.load.Ledger;
import java.time.Duration;
import java.util.List;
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

    private final Targets targets;
    private final StepContext context;

    Results(Targets targets, StepContext context) {
        this.targets = targets;
        this.context = context;
    }

    /** The inputs were written together, so they share one latency. */
    Output of(List<Resource> inputs, Ledger ledger, Duration latency) {
        try (Scratch.Spool spool = context.scratch().spool("results", SCHEMA)) {
            for (Resource input : inputs) {
                Long count = ledger.loadedFrom(input).orElse(null);
                spool.add(row(input, latency, count, false, remark(input, ledger)));
            }
            for (FailedInput failed : context.failedInputs()) {
                spool.add(row(
                        failed.input(), Duration.ZERO, 0L, true, failed.reason().getMessage()));
            }
            spool.finish();
            return Output.computed(context.catalog().resource(spool.content()));
        }
    }

    private @Nullable Object[] row(
            Resource input, Duration latency, @Nullable Long count, boolean failed, @Nullable String message) {
        return new @Nullable Object[] {
            input.toString(), targetOf(input), latency.toMillis(), count, failed ? 1L : 0L, message
        };
    }

    private String targetOf(Resource input) {
        try {
            return targets.of(input).toString();
        } catch (DataException nameless) {
            return "";
        }
    }

    private static @Nullable String remark(Resource input, Ledger ledger) {
        if (ledger.isPassedOver(input)) {
            return "Passed over, since the target exists.";
        }
        long rejected = ledger.rejectedFrom(input);
        return rejected == 0 ? null : "Rejected records: " + rejected + ".";
    }
}
