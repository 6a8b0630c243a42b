package dev.sluice.runner.kafka;

import dev.sluice.runner.event.RunListener;
import java.util.concurrent.CompletableFuture;

/** Holds a run at the beginning of a step, until it is closed. */
final class Gate implements RunListener, AutoCloseable {
    private final String step;
    private final CompletableFuture<Boolean> arrived = new CompletableFuture<>();
    private final CompletableFuture<Boolean> gone = new CompletableFuture<>();

    Gate(String step) {
        this.step = step;
    }

    @Override
    public void stepBegan(String name) {
        if (name.equals(step)) {
            arrived.complete(true);
            gone.join();
        }
    }

    void awaitArrival() {
        KafkaFixture.eventually(arrived::isDone);
    }

    @Override
    public void close() {
        gone.complete(true);
    }
}
