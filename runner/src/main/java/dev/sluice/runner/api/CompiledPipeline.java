package dev.sluice.runner.api;

import dev.sluice.connections.config.Problem;
import dev.sluice.runner.api.result.RunOutcome;
import java.util.List;
import java.util.function.Supplier;

/** A pipeline that passed every check. It runs any number of times, from any thread, while its {@link Sluice} is open. */
public final class CompiledPipeline {
    private final String name;
    private final List<Problem> warnings;
    private final Supplier<RunningPipeline> starter;

    CompiledPipeline(String name, List<Problem> warnings, Supplier<RunningPipeline> starter) {
        this.name = name;
        this.warnings = warnings;
        this.starter = starter;
    }

    public String name() {
        return name;
    }

    /** What is likely not meant, though it does not keep the pipeline from running. */
    public List<Problem> warnings() {
        return warnings;
    }

    /**
     * Runs it, and {@linkplain RunningPipeline#await waits} for its end.
     *
     * @throws RunFailedException when it fails, or is a batch that was stopped before its end
     */
    public RunOutcome execute() {
        return start().await();
    }

    /** Starts a run on Sluice's own threads, which do not keep the JVM alive, and returns at once. */
    public RunningPipeline start() {
        return starter.get();
    }
}
