package dev.sluice.connections.data.text;

import dev.sluice.connections.failure.InvalidException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;
import java.util.Optional;

/** A {@code date-format}: a pattern of {@link DateTimeFormatter}, read strictly, with English names. */
public final class DatePattern {
    private static final ZonedDateTime SAMPLE = ZonedDateTime.of(2026, 1, 31, 14, 30, 15, 0, ZoneOffset.UTC);

    private final String pattern;
    private final DateTimeFormatter formatter;

    /** The pattern has passed {@link #check}. */
    public DatePattern(String pattern) {
        this.pattern = pattern;
        this.formatter = new DateTimeFormatterBuilder()
                .parseCaseInsensitive()
                .appendPattern(pattern)
                // Strict reading of yyyy, the year of an era, needs the era.
                .parseDefaulting(ChronoField.ERA, 1)
                .toFormatter(Locale.ENGLISH)
                .withResolverStyle(ResolverStyle.STRICT);
    }

    /** Returns the pattern if it can read what it writes. The likely slips, such as {@code DD/mm/YYYY}, cannot. */
    public static String check(String pattern) {
        String refusal = "\"" + pattern + "\" does not describe a date or a time. Use yyyy for the year, MM for the"
                + " month, dd for the day, and HH:mm:ss for the time, as in dd/MM/yyyy.";
        try {
            DatePattern compiled = new DatePattern(pattern);
            if (pattern.contains("%")
                    || compiled.read(compiled.formatter.format(SAMPLE)).isEmpty()) {
                throw new InvalidException(refusal);
            }
            return pattern;
        } catch (IllegalArgumentException | DateTimeException malformed) {
            throw new InvalidException(refusal, malformed);
        }
    }

    /** The value in this pattern, unless that would lose some of it. */
    public Optional<String> write(Temporal value) {
        try {
            String text = formatter.format(value);
            return read(text).filter(value::equals).map(same -> text);
        } catch (DateTimeException lacksAField) {
            return Optional.empty();
        }
    }

    Optional<Temporal> read(String text) {
        TemporalAccessor parsed;
        try {
            parsed = formatter.parse(text);
        } catch (DateTimeException mismatch) {
            return Optional.empty();
        }
        LocalDate date = parsed.query(TemporalQueries.localDate());
        LocalTime time = parsed.query(TemporalQueries.localTime());
        ZoneId zone = parsed.query(TemporalQueries.zone());
        if (date == null) {
            boolean partOfADate = parsed.isSupported(ChronoField.DAY_OF_MONTH)
                    || parsed.isSupported(ChronoField.DAY_OF_YEAR)
                    || parsed.isSupported(ChronoField.MONTH_OF_YEAR);
            return partOfADate || zone != null ? Optional.empty() : Optional.ofNullable(time);
        }
        if (time == null) {
            boolean partOfATime =
                    parsed.isSupported(ChronoField.HOUR_OF_AMPM) || parsed.isSupported(ChronoField.MINUTE_OF_HOUR);
            return partOfATime || zone != null ? Optional.empty() : Optional.of(date);
        }
        return Optional.of(
                zone == null ? date.atTime(time) : ZonedDateTime.from(parsed).toOffsetDateTime());
    }

    DayOrder dayOrder() {
        int day = pattern.indexOf('d');
        int month = pattern.indexOf('M');
        if (day < 0 || month < 0) {
            return DayOrder.UNKNOWN;
        }
        return day < month ? DayOrder.DAY_FIRST : DayOrder.MONTH_FIRST;
    }

    /** Whether it is year, day, month, which would pass for ISO 8601. */
    boolean contradictsIso() {
        return dayOrder() == DayOrder.DAY_FIRST && (pattern.startsWith("y") || pattern.startsWith("u"));
    }

    @Override
    public String toString() {
        return pattern;
    }
}
