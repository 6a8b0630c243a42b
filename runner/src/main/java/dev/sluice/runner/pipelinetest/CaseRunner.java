package dev.sluice.runner.pipelinetest;

import static java.util.Objects.requireNonNull;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.Durations;
import dev.sluice.connections.config.Node;
import dev.sluice.connections.config.Problems;
import dev.sluice.connections.config.ProblemsException;
import dev.sluice.connections.config.Yaml;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.system.file.disk.Root;
import dev.sluice.runner.engine.Engine;
import dev.sluice.runner.engine.Run;
import dev.sluice.runner.engine.Timing;
import dev.sluice.runner.event.Outcome;
import dev.sluice.runner.journal.Parked;
import dev.sluice.runner.manifest.ManifestReader;
import dev.sluice.runner.pipeline.Pipeline;
import dev.sluice.runner.pipeline.Settings;
import dev.sluice.runner.pipelinetest.compare.Casualty;
import dev.sluice.runner.pipelinetest.compare.Difference;
import dev.sluice.runner.pipelinetest.compare.ResourceComparison;
import dev.sluice.runner.pipelinetest.compare.RunComparison;
import dev.sluice.runner.pipelinetest.file.Case;
import dev.sluice.runner.pipelinetest.file.Written;
import dev.sluice.runner.pipelinetest.sandbox.Sandbox;
import dev.sluice.runner.site.Site;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Runs cases, each in a sandbox of its own. */
public final class CaseRunner implements AutoCloseable {
    private static final Duration ROLLBACK_TIME = Duration.ofSeconds(10);

    /** A stand-in that refuses will not come round, so a stream must not wait for it without end. */
    private static final Optional<Integer> RETRIES = Optional.of(2);

    private final Site site;
    private final Timing timing = Timing.real();
    private final CompletableFuture<Void> interruption = new CompletableFuture<>();

    public CaseRunner(Site site) {
        this.site = site;
    }

    /**
     * Empty when the case has passed.
     *
     * @throws InvalidException when the pipeline is invalid, or what is given cannot be put in
     */
    public List<Difference> run(Path manifest, Case test) {
        requireNoInterruption();
        try (Sandbox sandbox = Sandbox.inPlaceOf(site, test.allowCommands())) {
            Path folder = sandbox.copyOf(
                    requireNonNull(manifest.toAbsolutePath().normalize().getParent()));
            Catalog catalog = sandbox.catalog().withManifestFolder(folder);
            new Setup(sandbox, catalog, timing).put(test.given());
            Pipeline pipeline = read(manifest, folder, sandbox.manifests().withValues(test.values()));

            Witness witness = new Witness(test.given().answers());
            Run run = new Engine(sandbox.environment(List.of(witness)), timing).drain(pipeline, List.of(witness));
            Optional<Outcome> outcome = outcomeWithin(test.timeLimit().value(), run);
            if (outcome.isEmpty()) {
                return List.of(overrun(test.timeLimit()));
            }

            List<Difference> differences =
                    new ArrayList<>(seen(outcome.get(), sandbox, witness).differences(test.expected()));
            differences.addAll(new ResourceComparison(sandbox, catalog).differences(test.expected()));
            return differences;
        } catch (IOException failure) {
            throw new UnavailableException(
                    "The test of " + manifest + " cannot use its files: " + failure + ".", failure);
        }
    }

    /** Ends the case that is running with an {@link UnavailableException}, and lets no other begin. */
    public void interrupt() {
        interruption.complete(null);
    }

    @Override
    public void close() {
        timing.close();
    }

    /** Problems name the real manifest, while {@code md} is the copy of its folder. */
    private static Pipeline read(Path manifest, Path folder, ManifestReader reader) throws IOException {
        Problems problems = new Problems();
        Node document = Yaml.parse(manifest.toString(), Yaml.load(manifest, reader.bounds()), reader.bounds(), problems)
                .orElseThrow(() -> new ProblemsException(problems.all()));
        Pipeline pipeline = reader.readDocument(ManifestReader.pipelineName(manifest), folder, document)
                .orElseThrow();
        Arguments bounded =
                pipeline.settings().arguments().over(Arguments.none().with(Settings.RETRY_COUNT, RETRIES));
        return pipeline.withSettings(new Settings(bounded));
    }

    private Optional<Outcome> outcomeWithin(Duration limit, Run run) {
        waitFor(limit, run.outcome(), interruption);
        if (run.outcome().isDone()) {
            return Optional.of(run.outcome().join());
        }
        run.abort();
        waitFor(ROLLBACK_TIME, run.outcome());
        requireNoInterruption();
        return Optional.empty();
    }

    private void requireNoInterruption() {
        if (interruption.isDone()) {
            throw new UnavailableException("The tests were stopped before their end.");
        }
    }

    private static void waitFor(Duration limit, CompletableFuture<?>... anyOf) {
        CompletableFuture.anyOf(anyOf)
                .completeOnTimeout(limit, limit.toMillis(), TimeUnit.MILLISECONDS)
                .join();
    }

    private static Difference overrun(Written<Duration> limit) {
        return new Difference(
                limit.position(),
                "The run was still at work after " + Durations.format(limit.value())
                        + ". If it needs longer, raise time-limit.");
    }

    private static RunComparison seen(Outcome outcome, Sandbox sandbox, Witness witness) {
        return new RunComparison(
                outcome.error().map(SluiceException::getMessage),
                sandbox.parked().stream().map(CaseRunner::casualtyOf).toList(),
                witness.discards(),
                witness.notifications(),
                sandbox.mails());
    }

    /** Rejected rows go by the name of their own file, since the rest of their resource was loaded. */
    private static Casualty casualtyOf(Parked parked) {
        String name = parked.form() == Parked.Form.REJECTED_ROWS
                ? Root.nameOf(parked.location().path())
                : parked.original().name();
        return new Casualty(name, parked.incident().error());
    }
}
