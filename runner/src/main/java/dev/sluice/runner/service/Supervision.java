package dev.sluice.runner.service;

import dev.sluice.runner.engine.Engine;
import dev.sluice.runner.engine.Run;
import dev.sluice.runner.engine.Timing;
import dev.sluice.runner.event.RunListener;
import dev.sluice.runner.journal.Journal;
import dev.sluice.runner.journal.Peers;
import dev.sluice.runner.journal.RunHistory;
import dev.sluice.runner.journal.Tenure;
import dev.sluice.runner.pipeline.Pipeline;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * What the life cycles of one service share.
 *
 * @param cluster present where other nodes share the journal
 */
record Supervision(
        Starter engine,
        RunHistory history,
        Optional<Cluster> cluster,
        Timing timing,
        Duration shutdownTimeout,
        ServiceListener listener) {

    Optional<Peers> peers() {
        return cluster.map(Cluster::peers);
    }

    /** Starts a run, as {@link Engine} does. */
    interface Starter {
        Run start(Pipeline pipeline, List<RunListener> listeners, Optional<Tenure> held);
    }

    record Cluster(Journal journal, Peers peers) {}
}
