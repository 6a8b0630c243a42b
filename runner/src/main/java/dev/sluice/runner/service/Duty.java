package dev.sluice.runner.service;

import dev.sluice.runner.journal.Lane;
import dev.sluice.runner.journal.RunHistory;
import dev.sluice.runner.journal.Tenure;
import java.util.Optional;

/**
 * The right to run one batch pipeline, which among several nodes is with one at a time. It is held from before the
 * agenda is last consulted until the run is recorded in it, so no other node finds the same run due.
 */
final class Duty {
    private final Optional<Tenure> tenure;
    private final RunHistory history;
    private boolean held;
    private boolean elsewhere;

    Duty(String pipeline, Supervision shared) {
        this.tenure = shared.cluster().map(cluster -> cluster.journal().tenure(Lane.of(pipeline)));
        this.history = shared.history();
    }

    /** Whether a run of the version must {@link #claim} it first. A stream's run finds its own place. */
    boolean isLacking(Version version) {
        return tenure.isPresent() && !held && !version.isStream();
    }

    boolean claim() {
        held = tenure.orElseThrow().acquire(false) == Tenure.Verdict.GRANTED;
        elsewhere = !held;
        return held;
    }

    /** Whether the last claim found another node at work. */
    boolean isElsewhere() {
        return elsewhere;
    }

    void forgetClaim() {
        elsewhere = false;
    }

    Optional<Tenure> held() {
        return tenure.filter(any -> held);
    }

    /** While the duty is held, a write to it fails if the lease has run out. */
    RunHistory history() {
        return held().map(own -> own.journal().runs()).orElse(history);
    }

    void release() {
        held().ifPresent(Tenure::close);
        held = false;
    }
}
