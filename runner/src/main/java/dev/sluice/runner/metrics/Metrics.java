package dev.sluice.runner.metrics;

import dev.sluice.connections.store.Connection;
import dev.sluice.runner.control.ParkingSizes;
import dev.sluice.runner.event.RunListener;
import dev.sluice.runner.event.Tally;
import dev.sluice.runner.pipeline.Pipeline;
import dev.sluice.runner.service.PipelineStatus;
import dev.sluice.runner.service.ServiceListener;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** The metrics of one service. A pipeline's meters live from its first status to its removal, over runs and edits. */
public final class Metrics implements ServiceListener, AutoCloseable {
    public static final String CONTENT_TYPE = "text/plain; version=0.0.4; charset=utf-8";

    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(
            PrometheusConfig.DEFAULT, new WithoutMaxima(), io.micrometer.core.instrument.Clock.SYSTEM);
    private final Map<String, PipelineMeters> pipelines = new ConcurrentHashMap<>();
    private final ParkingSizes parkingSizes;
    private final ProcessMeters process;
    private final Clock clock;
    private volatile Optional<Map<String, Long>> parked = Optional.empty();

    public Metrics(ParkingSizes parkingSizes, List<Connection> connections, Clock clock) {
        this.parkingSizes = parkingSizes;
        this.process = new ProcessMeters(registry, connections);
        this.clock = clock;
    }

    /** The page for Prometheus. */
    public String scrape() {
        parked = parkingSizes.now();
        return registry.scrape();
    }

    @Override
    public void changed(PipelineStatus status) {
        metersOf(status.name(), status.tally()).show(status);
    }

    @Override
    public RunListener starting(Pipeline pipeline, Tally tally) {
        return metersOf(pipeline.name(), tally).listenTo(pipeline);
    }

    @Override
    public void removed(String name) {
        Optional.ofNullable(pipelines.remove(name)).ifPresent(PipelineMeters::remove);
    }

    @Override
    public void close() {
        process.close();
        registry.close();
    }

    private PipelineMeters metersOf(String name, Tally tally) {
        return pipelines.computeIfAbsent(
                name, unknown -> new PipelineMeters(registry, name, tally, () -> parkedBy(name), clock));
    }

    /** Not a number until it has been counted, since 0 would be taken for good news. */
    private double parkedBy(String name) {
        return parked.map(sizes -> sizes.getOrDefault(name, 0L).doubleValue()).orElse(Double.NaN);
    }

    /** Micrometer adds a gauge of the recent maximum to each histogram, which its buckets make needless. */
    private static final class WithoutMaxima extends PrometheusRegistry {

        @Override
        public MetricSnapshots scrape() {
            return new MetricSnapshots(super.scrape().stream()
                    .filter(metric ->
                            !metric.getMetadata().getPrometheusName().equals("sluice_step_duration_seconds_max"))
                    .toList());
        }
    }
}
