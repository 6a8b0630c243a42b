package dev.sluice.connections.topic;

import org.jspecify.annotations.Nullable;

/** One message of a partition. Its bytes are shared, and must not be changed. */
public final class Message {

    private final long offset;
    private final byte @Nullable [] key;
    private final byte @Nullable [] value;

    public Message(long offset, byte @Nullable [] key, byte @Nullable [] value) {
        this.offset = offset;
        this.key = key;
        this.value = value;
    }

    public long offset() {
        return offset;
    }

    public byte @Nullable [] key() {
        return key;
    }

    /** Null for a tombstone. */
    public byte @Nullable [] value() {
        return value;
    }
}
