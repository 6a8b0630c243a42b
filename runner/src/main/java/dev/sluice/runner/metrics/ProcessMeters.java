package dev.sluice.runner.metrics;

import dev.sluice.connections.store.Connection;
import dev.sluice.connections.system.jdbc.Pooled;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.binder.jvm.JvmGcMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.FileDescriptorMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.core.instrument.config.MeterFilter;
import java.time.Duration;
import java.util.List;
import java.util.Set;

/** The meters of the JVM, the process and the connection pools. */
final class ProcessMeters implements AutoCloseable {
    /** Prometheus' conventions forbid these two: one ends as a histogram's count does, and one is in nanoseconds. */
    private static final Set<String> MISNAMED = Set.of("system.cpu.count", "process.cpu.time");

    private final JvmGcMetrics collections = new JvmGcMetrics();
    private final MeterGroup process;

    ProcessMeters(MeterRegistry registry, List<Connection> connections) {
        registry.config().meterFilter(MeterFilter.deny(id -> MISNAMED.contains(id.getName())));
        collections.bindTo(registry);
        new JvmMemoryMetrics().bindTo(registry);
        new JvmThreadMetrics().bindTo(registry);
        new ProcessorMetrics().bindTo(registry);
        new UptimeMetrics().bindTo(registry);
        new FileDescriptorMetrics().bindTo(registry);

        process = new MeterGroup(registry, Tags.empty());
        process.gauge("system.cpus", "Processors that the JVM may use.", Runtime.getRuntime()::availableProcessors);
        process.counter("process.cpu.seconds", "Processor time that the process has used.", ProcessMeters::cpuSeconds);
        for (Connection connection : connections) {
            if (connection instanceof Pooled pool) {
                register(process.with("connection", connection.name()), pool);
            }
        }
    }

    @Override
    public void close() {
        collections.close();
        process.remove();
    }

    private static void register(MeterGroup group, Pooled pool) {
        group.gauge(
                "sluice.pool.active.connections",
                "Connections in use.",
                () -> pool.poolUsage().active());
        group.gauge(
                "sluice.pool.idle.connections",
                "Connections that are open and free.",
                () -> pool.poolUsage().idle());
        group.gauge(
                "sluice.pool.max.connections",
                "The most connections that may be open.",
                () -> pool.poolUsage().max());
        group.gauge(
                "sluice.pool.waiting.threads",
                "Threads that wait for a connection.",
                () -> pool.poolUsage().waiting());
    }

    private static double cpuSeconds() {
        Duration used = ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
        return used.toMillis() / 1e3;
    }
}
