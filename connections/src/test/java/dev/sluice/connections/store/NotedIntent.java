package dev.sluice.connections.store;

import dev.sluice.connections.failure.Cancellation;
import java.util.Optional;

/** An intent kept in the heap, with hooks on either side of the moment at which it is recorded. */
public final class NotedIntent implements Receipt.Intent {

    public static final String OWNER = "test";

    private Optional<byte[]> plan = Optional.empty();
    private Runnable before = () -> {};
    private Runnable after = () -> {};

    public WriteContext context(String unit) {
        return new WriteContext(Optional.of(new Receipt(OWNER, unit, "step", this)), new Cancellation());
    }

    public void beforeRecording(Runnable action) {
        before = action;
    }

    public void afterRecording(Runnable action) {
        after = action;
    }

    @Override
    public void record(byte[] newPlan) {
        before.run();
        plan = Optional.of(newPlan);
        after.run();
    }

    @Override
    public Optional<byte[]> recall() {
        return plan;
    }
}
