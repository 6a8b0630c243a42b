package dev.sluice.connections.topic;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.store.progress.Hold;
import dev.sluice.connections.store.progress.Sequence;
import dev.sluice.connections.store.progress.Span;
import dev.sluice.connections.uri.Glob;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** One node's share in a group's reading. It is called by one thread at a time. */
public interface Subscription extends AutoCloseable {

    /**
     * Takes a bounded number of new messages. Holds on partitions that have gone to another node are withdrawn.
     *
     * @param standsAlone which messages get a parcel of their own
     */
    Fetch poll(Predicate<Message> standsAlone);

    /** Tells the group which holds are finished. If that fails, the next poll does it, or reports why not. */
    void acknowledge();

    /** Acknowledges what it can, and leaves the group. */
    @Override
    void close();

    /** What a group wants to read, and who hears of topics that are missing and of messages that were lost. */
    record Request(
            String group, List<Glob> topics, Parking parking, Consumer<String> warnings, Cancellation cancellation) {

        public void warn(String message) {
            warnings.accept(message);
        }
    }

    /** Knows of parked messages before the group does. */
    interface Parking {
        /** Those that end beyond {@code from}. Empty while that is in doubt. */
        Optional<List<Span>> spansOf(Sequence sequence, long from);
    }

    /** The answer to one poll, with whether {@code more} is to be had at once. */
    record Fetch(List<Parcel> parcels, boolean more) {}

    /** Messages that follow one another in a partition. There is at least one. */
    record Parcel(String topic, int partition, List<Message> messages, Hold hold) {}
}
