package dev.sluice.runner.scope;

import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.operations.spi.ProcessingType;
import dev.sluice.runner.event.RunListener;
import dev.sluice.runner.pipeline.Pipeline;
import dev.sluice.runner.pipeline.Settings;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/** Tries work again for as long as the other side is unavailable. Nothing else in Sluice retries. */
public final class Outages {
    /** How the journal is named where a step would be. */
    public static final String JOURNAL = "journal";

    private static final int BATCH_RETRIES = 2;

    private final Duration firstWait;
    private final long retries;
    private final RunTime time;
    private final RunListener listener;

    Outages(Pipeline pipeline, RunTime time, RunListener listener) {
        long byDefault = pipeline.processingType() == ProcessingType.STREAM ? Long.MAX_VALUE : BATCH_RETRIES;
        this.retries =
                pipeline.settings().get(Settings.RETRY_COUNT).map(Long::valueOf).orElse(byDefault);
        this.firstWait = pipeline.settings().get(Settings.RETRY_INTERVAL);
        this.time = time;
        this.listener = listener;
    }

    public void endure(String step, Runnable work) {
        endureFor(step, () -> {
            work.run();
            return true;
        });
    }

    /**
     * Gives the work's result.
     *
     * @throws UnavailableException when the tries run out
     * @throws CancellationException when the run is asked to end during the outage
     */
    public <T> T endureFor(String step, Supplier<T> work) {
        Backoff backoff = new Backoff(firstWait);
        for (long failures = 0; ; failures++) {
            boolean available = true;
            try {
                return work.get();
            } catch (UnavailableException outage) {
                available = false;
                if (failures >= retries) {
                    throw exhausted(outage, failures + 1);
                }
                Duration usual = backoff.next();
                waitOut(
                        step,
                        outage,
                        outage.retryAfter()
                                .filter(asked -> asked.compareTo(usual) > 0)
                                .orElse(usual));
            } finally {
                if (available && failures > 0) {
                    listener.resumed(step);
                }
            }
        }
    }

    private void waitOut(String step, UnavailableException outage, Duration delay) {
        if (!time.isAskedToEnd()) {
            listener.retrying(step, outage.getMessage(), delay);
            time.pause(delay);
        }
        if (time.isAskedToEnd()) {
            listener.warned(step, "The run ends during an outage, and its inputs stay. " + outage.getMessage());
            throw new CancellationException(outage.getMessage());
        }
    }

    private static UnavailableException exhausted(UnavailableException outage, long tries) {
        String count = tries == 1 ? "one try" : tries + " tries";
        return new UnavailableException(
                outage.getMessage() + " Gave up after " + count + "; the inputs stay for the next run.", outage);
    }
}
