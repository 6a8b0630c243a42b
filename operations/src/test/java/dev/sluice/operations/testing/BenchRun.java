package dev.sluice.operations.testing;

import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.uri.Variables;
import dev.sluice.operations.spi.RunContext;
import java.time.Clock;
import java.util.Map;
import java.util.Optional;

/** What all runs on the bench share. The pipeline is called {@code bench}. */
abstract class BenchRun implements RunContext {
    private static final Map<String, String> ATTRIBUTES =
            Map.of("name", "bench", "logicalname", "bench", "starttime", "2026-01-31T09-05-00.123Z");
    private static final Variables UNPREFIXED = name -> Optional.ofNullable(ATTRIBUTES.get(Spelling.fold(name)));
    static final Variables PIPELINE = UNPREFIXED.prefixed("pipeline", "pipe");

    final Bench bench;
    private final Cancellation cancellation = new Cancellation();

    BenchRun(Bench bench) {
        this.bench = bench;
    }

    @Override
    public Catalog catalog() {
        return bench.catalog().with(cancellation);
    }

    @Override
    public Clock clock() {
        return bench.clock();
    }

    @Override
    public Variables variables() {
        if (bench.isStrict()) {
            return PIPELINE;
        }
        return PIPELINE.or(name -> {
            warn("Unknown variable \"" + name + "\".");
            return Optional.of("");
        });
    }

    @Override
    public void warn(String message) {
        bench.warn(message);
    }
}
