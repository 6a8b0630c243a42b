package dev.sluice.connections.failure;

import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.LoggerFactory;

/**
 * Lets long work be given up. Threads are never interrupted for this, since an interrupt closes the files of an
 * embedded database.
 */
public final class Cancellation {
    private final Set<Runnable> hooks = ConcurrentHashMap.newKeySet();
    private final Runnable guard;
    private volatile boolean cancelled;

    public Cancellation() {
        this(() -> {});
    }

    /** Each {@link #check} also runs the guard, which may throw a {@link CancellationException} of its own. */
    public Cancellation(Runnable guard) {
        this.guard = guard;
    }

    /** Call this between batches. Throws {@link CancellationException} once the work is to be given up. */
    public void check() {
        if (cancelled) {
            throw new CancellationException("The work was cancelled.");
        }
        guard.run();
    }

    public boolean isCancelled() {
        return cancelled;
    }

    /** Has {@code unblock} called, on another thread, if the work is cancelled while the hook is open. */
    public Hook onCancel(Runnable unblock) {
        hooks.add(unblock);
        if (cancelled) {
            hooks.remove(unblock);
            check();
        }
        return () -> hooks.remove(unblock);
    }

    public void cancel() {
        cancelled = true;
        for (Runnable hook : hooks) {
            try {
                hook.run();
            } catch (RuntimeException failure) {
                // The other hooks must still run, or their work stays blocked.
                LoggerFactory.getLogger(Cancellation.class).warn("Some work could not be cancelled.", failure);
            }
        }
    }

    /** Lets later work go ahead, once the cancelled work has returned. */
    public void reset() {
        cancelled = false;
    }

    /** A registration that ends when it is closed. */
    public interface Hook extends AutoCloseable {
        @Override
        void close();
    }
}
