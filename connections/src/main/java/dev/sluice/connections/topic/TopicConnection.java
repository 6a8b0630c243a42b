package dev.sluice.connections.topic;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.store.Connection;

/** A connection that holds topics. Its paths are their names. */
public interface TopicConnection extends Connection {

    @Override
    Topic resolve(String path);

    boolean has(String topic);

    /** The messages that the topic has now. Reading them moves no group's offsets. */
    Snapshot snapshot(String topic, Cancellation cancellation);

    /** Joins a group that shares the partitions of all topics that match, now or later. */
    Subscription subscribe(Subscription.Request request);

    Publisher publisher(Cancellation cancellation);
}
