package dev.sluice.runner.kafka;

import dev.sluice.runner.event.RunListener;
import java.util.concurrent.CompletableFuture;

/** Holds a run at one event, until it is closed. */
final class Gate implements RunListener, AutoCloseable {
    private final String event;
    private final CompletableFuture<Boolean> arrived = new CompletableFuture<>();
    private final CompletableFuture<Boolean> gone = new CompletableFuture<>();

    private Gate(String event) {
        this.event = event;
    }

    static Gate before(String step) {
        return new Gate("began " + step);
    }

    static Gate beforeParking() {
        return new Gate("failed");
    }

    static Gate afterParking() {
        return new Gate("parked");
    }

    @Override
    public void stepBegan(String name) {
        pass("began " + name);
    }

    @Override
    public void failed(String name, String resource, String message) {
        pass("failed");
    }

    @Override
    public void parked(String name, String resource, String parkedUri) {
        pass("parked");
    }

    void awaitArrival() {
        KafkaFixture.eventually(arrived::isDone);
    }

    @Override
    public void close() {
        gone.complete(true);
    }

    private void pass(String now) {
        if (now.equals(event)) {
            arrived.complete(true);
            gone.join();
        }
    }
}
