package dev.sluice.runner.service;

import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs a task after each request, never two at once. Requests that come while it runs share one further turn. */
final class Turns {
    private static final Logger LOG = LoggerFactory.getLogger(Turns.class);

    private final Executor executor;
    private final Runnable task;
    private final AtomicInteger requests = new AtomicInteger();

    Turns(Executor executor, Runnable task) {
        this.executor = executor;
        this.task = task;
    }

    void request() {
        if (requests.getAndIncrement() == 0) {
            executor.execute(this::serve);
        }
    }

    boolean isQuiet() {
        return requests.get() == 0;
    }

    private void serve() {
        int served = requests.get();
        while (served > 0) {
            try {
                task.run();
            } catch (RuntimeException | Error fault) {
                // Were it to escape, the count would never come down, and no turn would be given again.
                LOG.error("A pipeline's life cycle met a fault.", fault);
            }
            served = requests.addAndGet(-served);
        }
    }
}
