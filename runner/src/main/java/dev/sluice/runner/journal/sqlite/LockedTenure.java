package dev.sluice.runner.journal.sqlite;

import dev.sluice.runner.journal.Journal;
import dev.sluice.runner.journal.Lane;
import dev.sluice.runner.journal.Tenure;
import java.util.Optional;
import java.util.function.Supplier;

/** A lock on a file, which one run has at a time, and which cannot be lost. */
final class LockedTenure implements Tenure {
    private final Journal journal;
    private final Lane lane;
    private final Supplier<Optional<Journal.Claim>> lock;
    private Optional<Journal.Claim> held = Optional.empty();

    LockedTenure(Journal journal, Lane lane, Supplier<Optional<Journal.Claim>> lock) {
        this.journal = journal;
        this.lane = lane;
        this.lock = lock;
    }

    @Override
    public Lane lane() {
        return lane;
    }

    @Override
    public Journal journal() {
        return journal;
    }

    @Override
    public Verdict acquire(boolean shared) {
        held = held.or(lock);
        return held.isPresent() ? Verdict.GRANTED : Verdict.REFUSED;
    }

    @Override
    public void close() {
        held.ifPresent(Journal.Claim::close);
        held = Optional.empty();
    }
}
