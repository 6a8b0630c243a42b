package dev.sluice.operations.transfer.flow;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;

/** The helping threads of a transfer. None outlives the execution that started it. */
public final class Threads {
    private Threads() {}

    /** Gives each task a new thread. */
    public static Executor named(String name) {
        return task -> {
            Thread thread = new Thread(task, name);
            thread.setDaemon(true);
            thread.start();
        };
    }

    /** Waits for the work, and throws what it threw as if it had run here. */
    public static void await(CompletableFuture<?> work) {
        try {
            work.join();
        } catch (CompletionException wrapped) {
            if (wrapped.getCause() instanceof Error error) {
                throw error;
            }
            throw wrapped.getCause() instanceof RuntimeException failure ? failure : wrapped;
        }
    }
}
