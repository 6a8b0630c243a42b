package dev.sluice.connections.topic;

import dev.sluice.connections.failure.Cancellation;
import org.jspecify.annotations.Nullable;

/** The messages of a topic up to one moment, which can be read as often as needed. */
public interface Snapshot {

    /** Partition by partition, each in its order. */
    Pass open(Cancellation cancellation);

    /** One reading. */
    interface Pass extends AutoCloseable {

        /** Null at the end. */
        @Nullable
        Message next();

        @Override
        void close();
    }
}
