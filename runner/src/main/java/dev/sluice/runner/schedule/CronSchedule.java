package dev.sluice.runner.schedule;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.Optional;

/**
 * A cron line in a time zone.
 *
 * <p>A line that names its hours means times of day, and each runs once: at its first occurrence when the clocks repeat
 * it, and at the moment of the change when they skip it. A line that holds in every hour means a rhythm, and keeps it
 * through a change: it neither pauses for the repeated hour nor adds a run for the skipped one.
 */
record CronSchedule(CronLine line) implements Schedule {

    static CronSchedule of(String text) {
        return new CronSchedule(CronLine.parse(text));
    }

    @Override
    public Optional<Instant> next(Instant after, ZoneId zone) {
        return Optional.of(line.holdsEveryHour() ? nextBeat(after, zone.getRules()) : nextTimeOfDay(after, zone));
    }

    @Override
    public String toString() {
        return line.toString();
    }

    private Instant nextTimeOfDay(Instant after, ZoneId zone) {
        LocalDateTime time = LocalDateTime.ofInstant(after, zone);
        Instant reached;
        do {
            time = line.next(time);
            reached = firstReached(time, zone);
        } while (!reached.isAfter(after));
        return reached;
    }

    private static Instant firstReached(LocalDateTime time, ZoneId zone) {
        ZoneOffsetTransition change = zone.getRules().getTransition(time);
        if (change != null && change.isGap()) {
            return change.getInstant();
        }
        return time.atZone(zone).withEarlierOffsetAtOverlap().toInstant();
    }

    private Instant nextBeat(Instant after, ZoneRules rules) {
        Instant beat = nextAtOffset(after, rules.getOffset(after));
        ZoneOffsetTransition change = rules.nextTransition(after);
        while (change != null && !beat.isBefore(change.getInstant())) {
            beat = nextAtOffset(change.getInstant().minusSeconds(1), change.getOffsetAfter());
            change = rules.nextTransition(change.getInstant());
        }
        return beat;
    }

    private Instant nextAtOffset(Instant after, ZoneOffset offset) {
        return line.next(LocalDateTime.ofInstant(after, offset)).toInstant(offset);
    }
}
