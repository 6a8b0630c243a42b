package dev.sluice.runner.engine;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.function.Supplier;

/** A clock that is ahead of another, by a time that may grow. */
final class ClockAhead extends Clock {
    private final Clock base;
    private final Supplier<Duration> lead;

    ClockAhead(Clock base, Supplier<Duration> lead) {
        this.base = base;
        this.lead = lead;
    }

    @Override
    public Instant instant() {
        return base.instant().plus(lead.get());
    }

    @Override
    public ZoneId getZone() {
        return base.getZone();
    }

    @Override
    public Clock withZone(ZoneId zone) {
        return new ClockAhead(base.withZone(zone), lead);
    }
}
