package dev.sluice.runner.service;

import static java.util.Objects.requireNonNull;

import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.runner.audience.Audience;
import dev.sluice.runner.engine.Engine;
import dev.sluice.runner.engine.Timing;
import dev.sluice.runner.journal.Journal;
import dev.sluice.runner.journal.Peers;
import dev.sluice.runner.scope.Environment;
import dev.sluice.runner.service.agenda.Order;
import dev.sluice.runner.service.folder.Definition;
import dev.sluice.runner.service.folder.ManifestText;
import dev.sluice.runner.service.folder.PipelineFolder;
import dev.sluice.runner.service.folder.Version;
import dev.sluice.runner.site.Configuration;
import dev.sluice.runner.site.Site;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.Disposable;
import reactor.core.Disposables;

/** Runs the pipelines of a site's folder, from {@link #start} until {@link #shutDown}. */
public final class Service implements AutoCloseable {
    static final Duration LOOK_INTERVAL = Duration.ofMillis(500);

    /** How long an aborted run has to roll back before the service ends without it. */
    static final Duration GRACE = Duration.ofSeconds(3);

    /** How long the effect of an order is waited for. */
    static final Duration ORDER_PATIENCE = Duration.ofSeconds(3);

    private static final Logger LOG = LoggerFactory.getLogger(Service.class);

    private final PipelineFolder folder;
    private final Supervision shared;
    private final Journal.Claim claim;
    private final Map<String, Lifecycle> lifecycles = new ConcurrentSkipListMap<>();
    private final Departures departures = new Departures();
    private final Disposable.Swap nextLook = Disposables.swap();
    private final Disposable.Swap nextNews = Disposables.swap();
    private volatile boolean loaded;
    private volatile boolean closing;

    Service(PipelineFolder folder, Supervision shared, Journal.Claim claim) {
        this.folder = folder;
        this.shared = shared;
        this.claim = claim;
    }

    /** Becomes the one service of the site's data-home, until it is closed. Nothing runs yet. */
    public static Service claim(Site site, Timing timing, Engine engine, ServiceListener listener) {
        Configuration configuration = site.configuration();
        Environment environment = site.environment();
        Journal journal = environment.journal();
        Journal.Claim claim = journal.claimService()
                .orElseThrow(() -> new UnavailableException("A service is already running in "
                        + configuration.dataHome() + ". Stop it first, or give this one a \"data-home\" of its own."));
        Audience audience = site.audience();
        return new Service(
                new PipelineFolder(configuration.pipelines(), site.manifests().withListener(audience)),
                new Supervision(
                        (pipeline, own, held) -> engine.start(pipeline, audience.joining(pipeline.name(), own), held),
                        journal.runs(),
                        journal.peers().map(peers -> new Supervision.Cluster(journal, peers)),
                        timing,
                        configuration.shutdownTimeout(),
                        listener),
                claim);
    }

    /** Returns at once. */
    public void start() {
        shared.timing().workers().schedule(this::look);
        shared.peers().ifPresent(this::listenSoon);
    }

    /** From when every pipeline of the folder has a status, until the shutdown begins. */
    public boolean isReady() {
        return loaded && !closing;
    }

    /** In the order of their names. */
    public List<PipelineStatus> pipelines() {
        return lifecycles.values().stream()
                .flatMap(each -> each.status().stream())
                .toList();
    }

    public Optional<PipelineStatus> pipeline(String name) {
        return Optional.ofNullable(lifecycles.get(name)).flatMap(Lifecycle::status);
    }

    public Optional<ManifestText> manifest(String name) {
        return Optional.ofNullable(lifecycles.get(name)).flatMap(Lifecycle::manifest);
    }

    /** Whether it was told to stop, though it may still be finishing. */
    public boolean isStopped(String name) {
        return Optional.ofNullable(lifecycles.get(name))
                .filter(Lifecycle::isStopped)
                .isPresent();
    }

    /**
     * Empty when there is no such pipeline. A stop, a start or a trigger is durable on return. The future gives the status once the
     * order has taken effect, or as it is after a few seconds.
     */
    public Optional<CompletableFuture<PipelineStatus>> order(String name, Order order) {
        if (closing) {
            throw new UnavailableException("The service is shutting down. Try again when it is back.");
        }
        Lifecycle lifecycle = lifecycles.get(name);
        return lifecycle == null
                ? Optional.empty()
                : lifecycle.status().map(before -> {
                    CompletableFuture<PipelineStatus> effect = lifecycle.take(order);
                    Disposable limit = shared.timing()
                            .after(ORDER_PATIENCE)
                            .subscribe(
                                    passed -> effect.complete(lifecycle.status().orElse(before)));
                    return effect.whenComplete((status, never) -> limit.dispose());
                });
    }

    /**
     * Stops every run at once. The result completes when all have ended, and at the latest shortly after the
     * shutdown-timeout: what a run still holds then is recovered at the next start, as after a crash.
     */
    public synchronized CompletableFuture<Void> shutDown() {
        closing = true;
        nextLook.dispose();
        nextNews.dispose();
        Map<String, CompletableFuture<Void>> ends = new TreeMap<>();
        lifecycles.forEach((name, lifecycle) -> ends.put(name, lifecycle.close()));
        CompletableFuture<Void> all = allOf(ends.values());
        Disposable limit = shared.timing()
                .after(shared.shutdownTimeout().plus(GRACE))
                .subscribe(passed -> {
                    ends.forEach(Service::warnUnlessEnded);
                    all.complete(null);
                });
        return all.thenRun(limit::dispose);
    }

    /** Leaves the journal to another service. */
    @Override
    public void close() {
        claim.close();
    }

    private void look() {
        try {
            apply(folder.look());
        } catch (RuntimeException | Error fault) {
            LOG.error("A look at the pipelines folder failed.", fault);
        }
        if (!closing) {
            nextLook.replace(shared.timing().after(LOOK_INTERVAL).subscribe(passed -> look()));
        }
    }

    private void listenSoon(Peers peers) {
        nextNews.replace(shared.timing().after(peers.pulse()).subscribe(passed -> listen(peers)));
    }

    /** One query tells what the other nodes have done to all the pipelines. */
    private void listen(Peers peers) {
        try {
            Map<String, Peers.News> news = peers.news();
            lifecycles.forEach((name, lifecycle) -> lifecycle.hear(news.getOrDefault(name, Peers.News.NONE)));
            departures.check(peers);
        } catch (RuntimeException | Error failure) {
            LOG.debug("There is no news of the other nodes.", failure);
        }
        if (!closing) {
            listenSoon(peers);
        }
    }

    private synchronized void apply(Map<String, Optional<Definition>> changes) {
        if (closing) {
            return;
        }
        lifecycles.values().removeIf(Lifecycle::isGone);
        changes.forEach((name, definition) -> {
            if (definition.isEmpty()) {
                remove(name);
            }
        });
        changes.forEach((name, definition) -> definition.ifPresent(present -> define(name, present)));
        if (!loaded && folder.isLoaded()) {
            var unused = allOf(
                            lifecycles.values().stream().map(Lifecycle::shown).toList())
                    .thenRun(() -> loaded = true);
        }
    }

    private void remove(String name) {
        Lifecycle lifecycle = requireNonNull(lifecycles.get(name));
        if (shared.peers().isPresent()) {
            lifecycle.version().ifPresent(version -> departures.add(name, version));
        }
        lifecycle.remove();
    }

    /** A renamed file is a new pipeline, which would load again what the old one is still loading. */
    private void define(String name, Definition definition) {
        departures.end(name);
        Lifecycle lifecycle = lifecycles.get(name);
        if (lifecycle == null) {
            lifecycle = new Lifecycle(name, shared);
            lifecycle.follow(
                    allOf(definition.version().map(this::leavingSourcesOf).orElse(List.of())));
            lifecycles.put(name, lifecycle);
        }
        lifecycle.define(definition);
    }

    private List<CompletableFuture<?>> leavingSourcesOf(Version version) {
        List<CompletableFuture<?>> ends = new ArrayList<>(departures.withSourcesOf(version));
        lifecycles.values().forEach(each -> each.leavingSourcesOf(version).ifPresent(ends::add));
        return ends;
    }

    private static CompletableFuture<Void> allOf(Collection<? extends CompletableFuture<?>> futures) {
        return CompletableFuture.allOf(futures.toArray(CompletableFuture<?>[]::new));
    }

    private static void warnUnlessEnded(String name, CompletableFuture<Void> end) {
        if (!end.isDone()) {
            LOG.atWarn()
                    .addKeyValue("pipeline", name)
                    .log("It did not end when it was told to. What it holds is recovered at the next start.");
        }
    }
}
