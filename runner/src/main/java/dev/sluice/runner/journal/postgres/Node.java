package dev.sluice.runner.journal.postgres;

import java.time.Clock;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** What all the runs of one process share of the journal. */
record Node(
        Sessions sessions,
        Heartbeat heartbeat,
        LeaseTimes times,
        DataHome home,
        Clock clock,
        AtomicReference<@Nullable String> journalId) {}
