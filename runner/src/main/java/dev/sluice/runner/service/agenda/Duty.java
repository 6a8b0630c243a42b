package dev.sluice.runner.service.agenda;

import dev.sluice.runner.journal.Journal;
import dev.sluice.runner.journal.Lane;
import dev.sluice.runner.journal.RunHistory;
import dev.sluice.runner.journal.Tenure;
import dev.sluice.runner.service.folder.Version;
import java.util.Optional;

/**
 * The right to run one batch pipeline, which among several nodes is with one at a time. It is held from before the
 * agenda is last consulted until the run is recorded in it, so no other node finds the same run due.
 */
public final class Duty {
    private final Optional<Tenure> tenure;
    private final RunHistory history;
    private boolean held;
    private boolean elsewhere;

    /** {@code shared} is the journal, where other nodes use it too. */
    public Duty(String pipeline, RunHistory history, Optional<Journal> shared) {
        this.tenure = shared.map(journal -> journal.tenure(Lane.of(pipeline)));
        this.history = history;
    }

    /** Whether a run of the version must {@link #claim} it first. A stream's run finds its own place. */
    public boolean isLacking(Version version) {
        return tenure.isPresent() && !held && !version.isStream();
    }

    public boolean claim() {
        held = tenure.orElseThrow().acquire(false) == Tenure.Verdict.GRANTED;
        elsewhere = !held;
        return held;
    }

    /** Whether the last claim found another node at work. */
    public boolean isElsewhere() {
        return elsewhere;
    }

    public void forgetClaim() {
        elsewhere = false;
    }

    public Optional<Tenure> held() {
        return tenure.filter(any -> held);
    }

    /** While the duty is held, a write to it fails if the lease has run out. */
    public RunHistory history() {
        return held().map(own -> own.journal().runs()).orElse(history);
    }

    public void release() {
        held().ifPresent(Tenure::close);
        held = false;
    }
}
