package dev.sluice.connections.store.progress;

import java.util.Map;

/** A span that one node is working on. Its source remembers what is unfinished, so no journal needs to. */
public interface Hold {

    Span span();

    /** Whether some target has it already, so that it must not share a window with spans which that target lacks. */
    boolean goesAlone();

    /** Whether it will be offered again, here or on another node. No step may see it from then on. */
    boolean isWithdrawn();

    /** Withdraws it and all that is unfinished behind it in its sequence, to be offered again, cut at these marks. */
    void giveBack(Map<Sequence, Long> marks);

    /** Nothing needs it any more. Unless it was withdrawn, all that came from it is durable. */
    void finish();
}
