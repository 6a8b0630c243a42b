package dev.sluice.runner.control;

import dev.sluice.connections.config.Problem;
import dev.sluice.connections.config.Secrets;
import dev.sluice.connections.config.Spelling;
import dev.sluice.operations.spi.ProcessingType;
import dev.sluice.runner.journal.RunHistory;
import dev.sluice.runner.pipeline.Pipeline;
import dev.sluice.runner.pipeline.Settings;
import dev.sluice.runner.service.PipelineStatus;
import dev.sluice.runner.service.Service;
import dev.sluice.runner.service.State;
import dev.sluice.runner.service.agenda.Order;
import dev.sluice.runner.service.folder.ManifestText;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The service's pipelines, by name. A name that is not known, or an order that makes no sense, is a {@link Refusal}. */
public final class PipelineControl {
    private static final Logger LOG = LoggerFactory.getLogger(PipelineControl.class);

    private final Service service;
    private final RunLog runs;
    private final Secrets secrets;

    public PipelineControl(Service service, RunLog runs, Secrets secrets) {
        this.service = service;
        this.runs = runs;
        this.secrets = secrets;
    }

    /** In the order of their names. A status's texts may hold secrets. */
    public List<PipelineStatus> all() {
        return service.pipelines();
    }

    public PipelineStatus status(String name) {
        return service.pipeline(name).orElseThrow(() -> unknown(name));
    }

    /** Batch runs and windows, the newest first, with secrets hidden. */
    public List<RunHistory.Entry> runs(String name, int limit) {
        return runs.recent(status(name).name(), limit);
    }

    /** With secrets hidden. */
    public ManifestText manifest(String name) {
        ManifestText manifest = service.manifest(name).orElseThrow(() -> unknown(name));
        List<Problem> problems = manifest.problems().stream()
                .map(problem -> new Problem(problem.severity(), problem.position(), secrets.hide(problem.message())))
                .toList();
        return new ManifestText(manifest.file(), secrets.hide(manifest.text()), problems);
    }

    /**
     * Gives the status once the order has taken effect, and within a few seconds in any case: a pipeline that was told
     * to stop may then still be finishing what it holds.
     */
    public CompletableFuture<PipelineStatus> order(String name, Order order) {
        PipelineStatus status = status(name);
        Optional<String> objection = switch (order) {
            case START -> objectionToStart(status);
            case STOP -> Optional.empty();
            case TRIGGER -> objectionToTrigger(status);
        };
        if (objection.isPresent()) {
            throw new Refusal(Refusal.Kind.CONFLICT, secrets.hide("\"" + name + "\" " + objection.get()));
        }
        CompletableFuture<PipelineStatus> effect = service.order(name, order).orElseThrow(() -> unknown(name));
        LOG.atInfo().addKeyValue("pipeline", name).log("Told by hand: {}.", Spelling.of(order));
        return effect;
    }

    private Optional<String> objectionToStart(PipelineStatus status) {
        if (status.state() == State.INVALID) {
            return Optional.of("cannot start, since its file has problems. Mend them, and it starts by itself.");
        }
        if (status.state() == State.COMPLETED && !isStream(status)) {
            return Optional.of("is not stopped: it has completed. Trigger it to run it again.");
        }
        if (status.state() == State.FAILED && hasSchedule(status)) {
            return Optional.of(
                    "is not stopped: its last run failed, and its schedule goes on. Trigger it to run it now.");
        }
        return Optional.empty();
    }

    private Optional<String> objectionToTrigger(PipelineStatus status) {
        if (status.pipeline().isEmpty()) {
            return Optional.of("cannot run, since its file has problems. Mend them first.");
        }
        if (isStream(status)) {
            return Optional.of("is a stream, which has no runs to trigger. Start it, and it takes what arrives.");
        }
        return service.isStopped(status.name()) ? Optional.of("is stopped. Start it first.") : Optional.empty();
    }

    private static boolean isStream(PipelineStatus status) {
        return status.pipeline().map(Pipeline::processingType).equals(Optional.of(ProcessingType.STREAM));
    }

    private static boolean hasSchedule(PipelineStatus status) {
        return status.pipeline()
                .flatMap(pipeline -> pipeline.settings().get(Settings.SCHEDULE))
                .isPresent();
    }

    private Refusal unknown(String name) {
        List<String> names = all().stream().map(PipelineStatus::name).toList();
        return new Refusal(Refusal.Kind.UNKNOWN, secrets.hide(Spelling.unknown("pipeline", name, names)));
    }
}
