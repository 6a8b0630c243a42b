package dev.sluice.runner.api;

import dev.sluice.connections.config.Problem;
import dev.sluice.connections.config.ProblemsException;
import dev.sluice.runner.audience.Relay;
import dev.sluice.runner.engine.Engine;
import dev.sluice.runner.engine.Run;
import dev.sluice.runner.engine.Timing;
import dev.sluice.runner.manifest.Checked;
import dev.sluice.runner.pipeline.Pipeline;
import dev.sluice.runner.site.Site;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/** Connections, plugins and a journal, on which pipelines are compiled and run. It is safe for many threads. */
public final class Sluice implements AutoCloseable {
    /** What is not rolled back by then is undone by the database, or at the next start. */
    private static final Duration ROLLBACK_TIME = Duration.ofSeconds(10);

    private final Site site;
    private final Timing timing = Timing.real();
    private final Engine engine;
    private final Set<Run> runs = ConcurrentHashMap.newKeySet();
    private volatile boolean closed;

    Sluice(Site site) {
        this.site = site;
        this.engine = new Engine(site.environment(), timing);
    }

    public static SluiceBuilder builder() {
        return new SluiceBuilder();
    }

    /**
     * Checks all that can be known of a pipeline, without touching any data. Later changes to the draft or its file do
     * not reach the result.
     *
     * @throws ProblemsException with every problem, if any of them is an error
     */
    public CompiledPipeline compile(PipelineDraft draft) {
        requireOpen();
        Checked checked = draft.checkWith(site.manifests().withListener(site.audience()));
        List<Problem> problems = site.audience().shown(checked.problems());
        Pipeline pipeline = checked.pipeline().orElseThrow(() -> new ProblemsException(problems));
        return new CompiledPipeline(pipeline.name(), problems, () -> start(pipeline));
    }

    /** {@linkplain RunningPipeline#stop Stops} every run, waits for them, and closes the connections. */
    @Override
    public void close() {
        synchronized (this) {
            if (closed) {
                return;
            }
            closed = true;
        }
        runs.forEach(this::stop);
        Duration limit = site.configuration().shutdownTimeout().plus(ROLLBACK_TIME);
        CompletableFuture.allOf(runs.stream().map(Run::outcome).toArray(CompletableFuture<?>[]::new))
                .completeOnTimeout(null, limit.toMillis(), TimeUnit.MILLISECONDS)
                .join();
        timing.close();
        site.close();
    }

    private synchronized RunningPipeline start(Pipeline pipeline) {
        requireOpen();
        Relay relay = site.audience().relay(pipeline.name());
        Run run = engine.start(pipeline, List.of(relay));
        runs.add(run);
        var unused = run.outcome().thenRun(() -> runs.remove(run));
        return new RunningPipeline(
                run,
                () -> stop(run),
                pipeline.processingType(),
                relay,
                site.configuration().secrets());
    }

    private void stop(Run run) {
        run.stop();
        long patience = site.configuration().shutdownTimeout().toMillis();
        var unused = run.outcome().orTimeout(patience, TimeUnit.MILLISECONDS).whenComplete((outcome, overdue) -> {
            if (overdue != null) {
                run.abort();
            }
        });
    }

    private void requireOpen() {
        if (closed) {
            throw new IllegalStateException("This Sluice is closed. Open another, and compile the pipeline with that.");
        }
    }
}
