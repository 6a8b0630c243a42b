package dev.sluice.runner.control;

import dev.sluice.connections.thread.Threads;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * How much each pipeline has parked, for pages that must answer at once. All are counted in one query, on a thread of
 * its own, so that a journal that is busy or in trouble can neither stall nor fail a page.
 */
public final class ParkingSizes {
    private static final Logger LOG = LoggerFactory.getLogger(ParkingSizes.class);
    private static final Duration PATIENCE = Duration.ofMillis(50);

    /** Until there is a count to fall back on. */
    private static final Duration FIRST_PATIENCE = Duration.ofSeconds(1);

    private final Supplier<Map<String, Long>> count;
    private volatile Optional<Map<String, Long>> last = Optional.empty();
    private CompletableFuture<Void> counting = CompletableFuture.completedFuture(null);

    /** {@code count} leaves out the pipelines with nothing parked. It may be slow, and may fail. */
    public ParkingSizes(Supplier<Map<String, Long>> count) {
        this.count = count;
    }

    /** Counts anew. If that fails or is slow, the last counts stand; before the first there are none. */
    public Optional<Map<String, Long>> now() {
        Duration patience = last.isPresent() ? PATIENCE : FIRST_PATIENCE;
        try {
            startCounting().get(patience.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException | TimeoutException failure) {
            LOG.debug("The parking could not be counted in time.", failure);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
        return last;
    }

    private synchronized CompletableFuture<Void> startCounting() {
        if (counting.isDone()) {
            counting = CompletableFuture.runAsync(
                    () -> last = Optional.of(count.get()), Threads.oneEach("sluice-parking-count"));
        }
        return counting;
    }
}
