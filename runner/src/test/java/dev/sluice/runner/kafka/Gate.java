package dev.sluice.runner.kafka;

import dev.sluice.runner.event.RunListener;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** Holds a run at the beginning of a step, or when it has parked, until it is closed. */
final class Gate implements RunListener, AutoCloseable {
    private final Optional<String> step;
    private final CompletableFuture<Boolean> arrived = new CompletableFuture<>();
    private final CompletableFuture<Boolean> gone = new CompletableFuture<>();

    private Gate(Optional<String> step) {
        this.step = step;
    }

    static Gate before(String step) {
        return new Gate(Optional.of(step));
    }

    static Gate afterParking() {
        return new Gate(Optional.empty());
    }

    @Override
    public void stepBegan(String name) {
        if (step.equals(Optional.of(name))) {
            hold();
        }
    }

    @Override
    public void parked(String name, String resource, String parkedUri) {
        if (step.isEmpty()) {
            hold();
        }
    }

    void awaitArrival() {
        KafkaFixture.eventually(arrived::isDone);
    }

    @Override
    public void close() {
        gone.complete(true);
    }

    private void hold() {
        arrived.complete(true);
        gone.join();
    }
}
