package dev.sluice.connections.topic;

import dev.sluice.connections.failure.DataException;
import org.jspecify.annotations.Nullable;

/** Sends messages, which cannot be taken back. */
public interface Publisher extends AutoCloseable {

    /** A missing topic is made. A message that the topic will not have is a {@link DataException}, here or in {@link #flush}. */
    void send(String topic, byte @Nullable [] key, byte[] value);

    /** When it returns, every replica that is in sync has all that was sent. */
    void flush();

    /** Gives up what was not flushed. */
    @Override
    void close();
}
