package dev.sluice.connections.thread;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadFactory;

/** Makes helping threads. Each has a name for thread dumps, and none keeps the JVM from ending. */
public final class Threads {
    private Threads() {}

    public static ThreadFactory named(String name) {
        return task -> {
            Thread thread = new Thread(task, name);
            thread.setDaemon(true);
            return thread;
        };
    }

    /** Starts a new thread for each task. */
    public static Executor oneEach(String name) {
        return task -> named(name).newThread(task).start();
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

    /** As {@link #await}, but throws only when all of the work has ended. */
    public static void awaitAll(List<? extends CompletableFuture<?>> work) {
        await(CompletableFuture.allOf(work.toArray(CompletableFuture<?>[]::new)));
    }
}
