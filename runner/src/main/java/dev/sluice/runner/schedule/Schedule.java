package dev.sluice.runner.schedule;

import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.failure.InvalidException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** The times at which a pipeline runs by itself. Its {@code toString} is what the user wrote. */
public sealed interface Schedule permits Schedule.Manual, CronSchedule {

    /** Reads {@code manual} or a cron line, and refuses anything else with an {@link InvalidException}. */
    static Schedule parse(String text) {
        return Spelling.same(text, Manual.WORD) ? new Manual() : CronSchedule.of(text);
    }

    /** Reads a name such as {@code Europe/Lisbon} or an offset, or refuses it with an {@link InvalidException}. */
    static ZoneId parseZone(String text) {
        try {
            return ZoneId.of(text);
        } catch (DateTimeException unknown) {
            Set<String> zones = new TreeSet<>(ZoneId.getAvailableZoneIds());
            throw new InvalidException(Spelling.unknown("time zone", text, zones), unknown);
        }
    }

    /** The first time that is strictly later than {@code after}. */
    Optional<Instant> next(Instant after, ZoneId zone);

    /** Never by itself. */
    record Manual() implements Schedule {
        private static final String WORD = "manual";

        @Override
        public Optional<Instant> next(Instant after, ZoneId zone) {
            return Optional.empty();
        }

        @Override
        public String toString() {
            return WORD;
        }
    }
}
