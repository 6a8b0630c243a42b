package dev.sluice.runner.journal.postgres;

import java.time.Duration;

/** The times that follow from the configuration's {@code lease}. */
record LeaseTimes(Duration lease) {
    private static final Duration LONGEST_PULSE = Duration.ofSeconds(1);

    /** How often claims are renewed, and those of others looked at. */
    Duration pulse() {
        Duration tenth = lease.dividedBy(10);
        return tenth.compareTo(LONGEST_PULSE) < 0 ? tenth : LONGEST_PULSE;
    }

    /** How long a renewal lasts. That leaves one pulse to notice its end, and one to take its work over. */
    Duration validity() {
        return lease.minus(pulse().multipliedBy(2));
    }

    /** How long a client may be silent within a transaction of the journal, for which other nodes may be waiting. */
    Duration silence() {
        return lease.dividedBy(3);
    }
}
