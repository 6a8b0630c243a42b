package dev.sluice.runner.metrics;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.ToLongFunction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The sizes of the parkings, counted apart from the scrape, so that a journal in trouble cannot fail or stall one. */
final class ParkingSizes {
    private static final Logger LOG = LoggerFactory.getLogger(ParkingSizes.class);
    private static final Duration PATIENCE = Duration.ofMillis(250);

    private final ToLongFunction<String> count;
    private final Set<String> pipelines;
    private volatile Map<String, Long> sizes = Map.of();
    private CompletableFuture<Void> counting = CompletableFuture.completedFuture(null);

    /** {@code pipelines} is a live view. */
    ParkingSizes(ToLongFunction<String> count, Set<String> pipelines) {
        this.count = count;
        this.pipelines = pipelines;
    }

    /** Counts anew. If that fails or is slow, the last counts stand. */
    void refresh() {
        try {
            startCounting().get(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException | TimeoutException failure) {
            LOG.debug("The parking could not be counted in time for a scrape.", failure);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** Not a number until it has been counted, since 0 would be taken for good news. */
    double of(String pipeline) {
        Long size = sizes.get(pipeline);
        return size == null ? Double.NaN : size.doubleValue();
    }

    private synchronized CompletableFuture<Void> startCounting() {
        if (counting.isDone()) {
            counting = CompletableFuture.runAsync(this::countAll, ParkingSizes::onNewThread);
        }
        return counting;
    }

    private void countAll() {
        Map<String, Long> counted = new HashMap<>();
        pipelines.forEach(pipeline -> counted.put(pipeline, count.applyAsLong(pipeline)));
        sizes = counted;
    }

    private static void onNewThread(Runnable work) {
        Thread thread = new Thread(work, "sluice-parking-count");
        thread.setDaemon(true);
        thread.start();
    }
}
