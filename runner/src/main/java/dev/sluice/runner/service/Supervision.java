package dev.sluice.runner.service;

import dev.sluice.runner.engine.Engine;
import dev.sluice.runner.engine.Run;
import dev.sluice.runner.engine.Timing;
import dev.sluice.runner.event.RunListener;
import dev.sluice.runner.journal.RunHistory;
import dev.sluice.runner.manifest.Pipeline;
import java.time.Duration;
import java.util.List;
import java.util.function.BiFunction;

/**
 * What the life cycles of one service share.
 *
 * @param engine starts a run, as {@link Engine#start} does
 */
record Supervision(
        BiFunction<Pipeline, List<RunListener>, Run> engine,
        RunHistory history,
        Timing timing,
        Duration shutdownTimeout,
        ServiceListener listener) {}
