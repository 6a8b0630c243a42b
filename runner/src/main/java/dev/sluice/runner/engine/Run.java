package dev.sluice.runner.engine;

import dev.sluice.runner.event.Outcome;
import java.util.concurrent.CompletableFuture;

/** A pipeline that has been started. Its methods return at once, and may be called from any thread. */
public interface Run {

    /** Completes, never exceptionally, when the run has let go of all that it held. */
    CompletableFuture<Outcome> outcome();

    /** Takes nothing new, finishes what it holds, runs the open window, and ends. It does not wait out an outage. */
    void stop();

    /** Rolls back what it holds, which is left to the next run, and ends. */
    void abort();
}
