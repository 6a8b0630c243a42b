package dev.sluice.operations.spi.supply;

import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** One run's view of a source. It is called by one thread at a time. */
public interface Poller extends AutoCloseable {

    /** What can be taken now. It is called again only when all of that has gone downstream. */
    Poll poll();

    /** Called after each settlement, to tell the source of the {@linkplain Hold#finish finished} holds. It does not fail. */
    default void acknowledge() {}

    /** Whether the last poll gave all that there was, although it asked for another so as to stay in touch. */
    default boolean isCaughtUp() {
        return false;
    }

    @Override
    default void close() {}

    /**
     * The answer to one poll.
     *
     * @param more present when there is more to come after that long, as with the pages of a table. A batch run then
     *     polls again, and a stream does so sooner than it otherwise would.
     * @param held how many resources were seen, but are not ready to be taken
     */
    record Poll(List<Offer> offers, Optional<Duration> more, int held) {

        public static Poll of(List<Offer> offers) {
            return new Poll(offers, Optional.empty(), 0);
        }
    }
}
