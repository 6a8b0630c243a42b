package dev.sluice.runner.delivery;

import dev.sluice.connections.thread.Threads;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/** Divides work that mostly waits among a few threads, none of which outlives the call. */
final class Shares {
    private static final int MOST_THREADS = 8;

    /** Fewer do not pay for a thread. */
    private static final int LEAST_ITEMS = 32;

    private Shares() {}

    /** Gives each share's result, in the order of the items. A short list is one share, on the caller's thread. */
    static <T, R> List<R> sideBySide(List<T> items, Function<List<T>, R> work) {
        int count = Math.min(MOST_THREADS, items.size() / LEAST_ITEMS);
        if (count < 2) {
            return List.of(work.apply(items));
        }
        List<CompletableFuture<R>> results = new ArrayList<>();
        for (int number = 0; number < count; number++) {
            List<T> share = items.subList(number * items.size() / count, (number + 1) * items.size() / count);
            results.add(CompletableFuture.supplyAsync(() -> work.apply(share), Threads.oneEach("sluice-share")));
        }
        Threads.awaitAll(results);
        return results.stream().map(CompletableFuture::join).toList();
    }
}
