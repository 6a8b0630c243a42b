package dev.sluice.operations.execute;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.Scratch;
import dev.sluice.operations.spi.Output;
import dev.sluice.operations.spi.StepContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The table that tells how each run went. */
final class Results {
    private static final Schema SCHEMA = Schema.of(
            new Column("runtime_data_uri", ColumnType.TEXT),
            new Column("exit_code", ColumnType.BIGINT),
            new Column("count", ColumnType.BIGINT),
            new Column("latency", ColumnType.BIGINT),
            new Column("data_uri", ColumnType.TEXT),
            new Column("error_message", ColumnType.TEXT));

    private Results() {}

    static Output of(List<Outcome> outcomes, List<Output> targets, StepContext context) {
        Map<Resource, String> targetOf = new HashMap<>();
        for (Output target : targets) {
            target.origins()
                    .forEach(input -> targetOf.put(input, target.resource().toString()));
        }
        try (Scratch.Spool spool = context.scratch().spool("results", SCHEMA)) {
            outcomes.forEach(outcome -> spool.add(row(outcome, targetOf.get(outcome.input()))));
            spool.finish();
            return Output.computed(context.catalog().resource(spool.content()));
        }
    }

    private static @Nullable Object[] row(Outcome outcome, @Nullable String target) {
        return new @Nullable Object[] {
            outcome.input().toString(),
            outcome.exitCode(),
            outcome.count().orElse(null),
            outcome.latency().toMillis(),
            target,
            outcome.failure().map(DataException::getMessage).orElse(null)
        };
    }
}
