package dev.sluice.runner.metrics;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;

/** Meters that share their labels and go together. A counter or gauge is read from its source at each scrape. */
final class MeterGroup {
    private final MeterRegistry registry;
    private final Tags labels;
    private final List<Meter> meters = new ArrayList<>();

    /** Micrometer holds a counter's source only weakly. */
    private final List<DoubleSupplier> sources = new ArrayList<>();

    MeterGroup(MeterRegistry registry, Tags labels) {
        this.registry = registry;
        this.labels = labels;
    }

    /** An empty group with one more label. */
    MeterGroup with(String label, String value) {
        return new MeterGroup(registry, labels.and(label, value));
    }

    /** Its name on the page ends in {@code _total}. */
    void counter(String name, String help, DoubleSupplier source) {
        sources.add(source);
        meters.add(FunctionCounter.builder(name, source, DoubleSupplier::getAsDouble)
                .description(help)
                .tags(labels)
                .register(registry));
    }

    void gauge(String name, String help, DoubleSupplier source) {
        meters.add(Gauge.builder(name, source::getAsDouble)
                .description(help)
                .tags(labels)
                .register(registry));
    }

    /** Its name on the page ends in {@code _seconds}. */
    Timer histogram(String name, String help, List<Duration> buckets) {
        Timer timer = Timer.builder(name)
                .description(help)
                .serviceLevelObjectives(buckets.toArray(Duration[]::new))
                .tags(labels)
                .register(registry);
        meters.add(timer);
        return timer;
    }

    void remove() {
        meters.forEach(registry::remove);
        sources.clear();
    }
}
