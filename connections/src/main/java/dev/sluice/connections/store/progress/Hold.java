package dev.sluice.connections.store.progress;

import java.util.Map;

/** A span that one node is working on. Its source remembers what is unfinished, so no journal needs to. */
public interface Hold {

    Span span();

    /**
     * Whether it must share no window, as when some target has it already and lacks the spans around it. A poll makes
     * this true of one that its source has lost, since others could have its window given back.
     */
    boolean goesAlone();

    /** Whether it will be offered again, here or on another node. No step may see it from then on. */
    boolean isWithdrawn();

    /** Withdraws it and all that is unfinished behind it in its sequence, to be offered again, cut at these marks. */
    void giveBack(Map<Sequence, Long> marks);

    /** Asks the source whether this node still has it. False if that is in doubt, too. */
    boolean confirm();

    /** All of it is parked. The source hears of that at once, so that no node reads it again, and it is not given back. */
    void setAside();

    /** Nothing needs it any more. Unless it was withdrawn, all that came from it is durable. */
    void finish();
}
