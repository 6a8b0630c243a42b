package dev.sluice.runner.scope;

import java.time.Clock;
import java.time.Duration;

/** A run's time, which the engine supplies. */
public interface RunTime {

    Clock clock();

    /** Time since some fixed moment. Unlike the clock, it never jumps. */
    Duration elapsed();

    /** Blocks for that long, or until the run is asked to end. */
    void pause(Duration delay);

    boolean isAskedToEnd();
}
