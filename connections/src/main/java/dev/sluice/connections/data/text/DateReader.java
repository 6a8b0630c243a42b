package dev.sluice.connections.data.text;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.Temporal;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the dates and times of one column, by the pattern that the user named or the order that its values show. */
public final class DateReader {
    private static final int LONGEST = 100;
    private static final int MONTHS = 12;
    private static final int MOST_DAYS = 31;
    private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})([-/.])(\\d\\d?)\\2(\\d\\d?)");
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d\\d?)([-/.]) ?(\\d\\d?)\\2 ?(\\d{4})");
    private static final Pattern DAY_THEN_NAME = Pattern.compile("(\\d\\d?)[- ]([A-Za-z]{3,9})[- ](\\d{4})");
    private static final Pattern NAME_THEN_DAY = Pattern.compile("([A-Za-z]{3,9}) (\\d\\d?),? (\\d{4})");
    private static final String CLOCK = "(?<hour>\\d\\d?):(?<minute>\\d\\d)"
            + "(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,9})0*)?)?(?:\\h?(?<half>[AP])M)?";
    private static final Pattern TIME = Pattern.compile(CLOCK, Pattern.CASE_INSENSITIVE);
    private static final Pattern TIME_AFTER_DATE = Pattern.compile(
            "(?:T|,? +)" + CLOCK + "(?: ?(?:(?<utc>Z|UTC|GMT)|(?<offset>[+-]\\d\\d(?::?\\d\\d){0,2})))?",
            Pattern.CASE_INSENSITIVE);

    private final Optional<DatePattern> pattern;
    private final Evidence evidence;
    private final boolean patternOnly;

    public DateReader(Optional<String> dateFormat, Evidence evidence) {
        this.pattern = dateFormat.map(DatePattern::new);
        this.evidence = evidence;
        this.patternOnly = pattern.filter(DatePattern::contradictsIso).isPresent();
    }

    /** What this text, by itself, shows of its column. */
    public static DayOrder orderShownBy(String text) {
        Matcher date = YEAR_LAST.matcher(Blanks.strip(text));
        return date.lookingAt() ? orderOf(number(date, 1), number(date, 3)) : DayOrder.UNKNOWN;
    }

    /** Checks, without allocating, for a valid value in ISO 8601. */
    public IsoText.Form isoForm(String text) {
        return patternOnly ? IsoText.Form.OTHER : IsoText.formOf(text);
    }

    /** A {@code LocalDate}, {@code LocalTime}, {@code LocalDateTime} or {@code OffsetDateTime}: whichever was written. */
    public Temporal read(String written) throws UnreadableException {
        String text = Blanks.strip(written);
        if (isoForm(text) != IsoText.Form.OTHER) {
            return IsoText.read(text);
        }
        if (text.length() > LONGEST) {
            throw unknownSpelling();
        }
        Optional<Temporal> patterned = pattern.flatMap(told -> told.read(text));
        if (patterned.isPresent()) {
            return patterned.get();
        }
        if (patternOnly) {
            throw unknownSpelling();
        }
        try {
            return readFreely(text);
        } catch (DateTimeException impossible) {
            throw new UnreadableException("is a day or a time that does not exist.");
        }
    }

    private Temporal readFreely(String text) throws UnreadableException {
        Matcher match = YEAR_FIRST.matcher(text);
        if (match.lookingAt()) {
            return withTime(LocalDate.of(number(match, 1), number(match, 3), number(match, 4)), text, match.end());
        }
        if (match.usePattern(YEAR_LAST).lookingAt()) {
            return withTime(inOrder(number(match, 1), number(match, 3), number(match, 4)), text, match.end());
        }
        if (match.usePattern(DAY_THEN_NAME).lookingAt()) {
            return withTime(LocalDate.of(number(match, 3), month(match.group(2)), number(match, 1)), text, match.end());
        }
        if (match.usePattern(NAME_THEN_DAY).lookingAt()) {
            return withTime(LocalDate.of(number(match, 3), month(match.group(1)), number(match, 2)), text, match.end());
        }
        if (match.usePattern(TIME).matches()) {
            return time(match);
        }
        throw unknownSpelling();
    }

    private LocalDate inOrder(int first, int second, int year) throws UnreadableException {
        DayOrder told = pattern.map(DatePattern::dayOrder).orElse(DayOrder.UNKNOWN);
        DayOrder order = (told == DayOrder.UNKNOWN ? evidence.dayOrder() : told).and(orderOf(first, second));
        if (order == DayOrder.MIXED) {
            throw told == DayOrder.UNKNOWN
                    ? new UnreadableException("is in a column that has the day first in some dates and the month"
                            + " first in others. Correct them, or set date-format.")
                    : unknownSpelling();
        }
        if (order == DayOrder.UNKNOWN && first != second && first <= MONTHS && second <= MONTHS) {
            throw new UnreadableException("could have the day or the month first, and no other date in its column"
                    + " shows which. Set date-format, such as dd/MM/yyyy or MM/dd/yyyy.");
        }
        return order == DayOrder.MONTH_FIRST ? LocalDate.of(year, first, second) : LocalDate.of(year, second, first);
    }

    private static DayOrder orderOf(int first, int second) {
        int lesser = Math.min(first, second);
        int greater = Math.max(first, second);
        if (lesser < 1 || lesser > MONTHS || greater <= MONTHS || greater > MOST_DAYS) {
            return DayOrder.UNKNOWN;
        }
        return first > second ? DayOrder.DAY_FIRST : DayOrder.MONTH_FIRST;
    }

    private Temporal withTime(LocalDate date, String text, int dateEnd) throws UnreadableException {
        if (dateEnd == text.length()) {
            return date;
        }
        Matcher clock = TIME_AFTER_DATE.matcher(text).region(dateEnd, text.length());
        if (!clock.matches()) {
            throw unknownSpelling();
        }
        LocalDateTime local = date.atTime(time(clock));
        if (clock.group("utc") != null) {
            return local.atOffset(ZoneOffset.UTC);
        }
        String offset = clock.group("offset");
        return offset == null ? local : local.atOffset(ZoneOffset.of(offset));
    }

    private static LocalTime time(Matcher clock) {
        int hour = Integer.parseInt(clock.group("hour"));
        String half = clock.group("half");
        if (half != null) {
            hour = ChronoField.CLOCK_HOUR_OF_AMPM.checkValidIntValue(hour) % 12 + (half.equalsIgnoreCase("P") ? 12 : 0);
        }
        String second = Objects.requireNonNullElse(clock.group("second"), "0");
        String nanos = Objects.requireNonNullElse(clock.group("fraction"), "") + "000000000";
        return LocalTime.of(
                hour,
                Integer.parseInt(clock.group("minute")),
                Integer.parseInt(second),
                Integer.parseInt(nanos, 0, 9, 10));
    }

    private Month month(String name) throws UnreadableException {
        for (Month month : Month.values()) {
            if (month.name().startsWith(name.toUpperCase(Locale.ROOT))) {
                return month;
            }
        }
        throw unknownSpelling();
    }

    private UnreadableException unknownSpelling() {
        return new UnreadableException(pattern.map(told -> "does not match the date-format " + told + ".")
                .orElse("is not a date or a time in a known spelling. Write it as in 2026-01-31 or"
                        + " 2026-01-31T14:30:00, or set date-format."));
    }

    private static int number(Matcher match, int group) {
        return Integer.parseInt(match.group(group));
    }
}
