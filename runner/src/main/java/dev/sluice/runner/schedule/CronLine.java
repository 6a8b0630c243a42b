package dev.sluice.runner.schedule;

import com.cronutils.model.definition.CronDefinition;
import com.cronutils.model.definition.CronDefinitionBuilder;
import com.cronutils.model.time.ExecutionTime;
import com.cronutils.parser.CronParser;
import dev.sluice.connections.failure.InvalidException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A cron line on a calendar whose clocks never change. Two lines are equal when they are written alike. */
final class CronLine {
    private static final String FORM = "Write five fields (minute, hour, day, month, weekday) as in \"30 2 * * *\","
            + " six with the second first, or \"manual\".";
    private static final ZonedDateTime ANY_TIME = Instant.EPOCH.atZone(ZoneOffset.UTC);
    private static final CronDefinition UNIX_WITH_SECONDS = unixWithSeconds();

    private final String written;
    private final ExecutionTime times;
    private final boolean everyHour;

    private CronLine(String written, ExecutionTime times) {
        this.written = written;
        this.times = times;
        ZonedDateTime first = times.nextExecution(ANY_TIME)
                .orElseThrow(() -> new InvalidException(
                        "The schedule \"" + written + "\" names a day that never comes. Check its day and month."));
        this.everyHour = IntStream.range(0, 24).allMatch(hour -> times.isMatch(first.withHour(hour)));
    }

    static CronLine parse(String text) {
        List<String> fields = List.of(text.strip().split("\\s+"));
        if (fields.size() != 5 && fields.size() != 6) {
            throw new InvalidException("\"" + text + "\" is not a schedule. " + FORM);
        }
        String written = String.join(" ", fields);
        // The parser reads SUN as 7, which cannot open a range.
        String plain = written.toUpperCase(Locale.ROOT).replace('?', '*').replace("SUN-", "0-");
        try {
            CronParser parser = new CronParser(UNIX_WITH_SECONDS);
            return new CronLine(
                    written, ExecutionTime.forCron(parser.parse(fields.size() == 5 ? "0 " + plain : plain)));
        } catch (IllegalArgumentException wrong) {
            String reason = String.valueOf(wrong.getMessage()).replace("Failed to parse cron expression. ", "");
            throw new InvalidException("\"" + text + "\" is not a schedule (" + reason + "). " + FORM, wrong);
        }
    }

    /** The first time that is strictly later. There is always one, since a line has no year. */
    LocalDateTime next(LocalDateTime after) {
        return times.nextExecution(after.withNano(0).atZone(ZoneOffset.UTC))
                .orElseThrow()
                .toLocalDateTime();
    }

    boolean holdsEveryHour() {
        return everyHour;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof CronLine line && written.equals(line.written);
    }

    @Override
    public int hashCode() {
        return written.hashCode();
    }

    @Override
    public String toString() {
        return written;
    }

    private static CronDefinition unixWithSeconds() {
        CronDefinitionBuilder cron = CronDefinitionBuilder.defineCron();
        cron.withSeconds().withValidRange(0, 59).withStrictRange().and();
        cron.withMinutes().withValidRange(0, 59).withStrictRange().and();
        cron.withHours().withValidRange(0, 23).withStrictRange().and();
        cron.withDayOfMonth().withValidRange(1, 31).withStrictRange().and();
        cron.withMonth().withValidRange(1, 12).withStrictRange().and();
        cron.withDayOfWeek()
                .withValidRange(0, 7)
                .withMondayDoWValue(1)
                .withIntMapping(7, 0)
                .withStrictRange()
                .and();
        return cron.instance();
    }
}
