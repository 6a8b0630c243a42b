package dev.sluice.connections.data.text;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.Year;
import java.time.ZoneOffset;
import java.time.temporal.Temporal;

/** Checks and reads the usual forms of ISO 8601 by position, which is many times faster than a formatter. */
public final class IsoText {
    private static final int DATE_END = 10;
    private static final int SECONDS_END = 19;
    private static final int NANO_DIGITS = 9;
    private static final int OFFSET_LENGTH = 6;

    /** What a text is. A timestamp has its seconds, and a {@code T} or a space before its time. */
    public enum Form {
        DATE,
        TIMESTAMP,
        TIMESTAMP_WITH_OFFSET,
        OTHER
    }

    private IsoText() {}

    /** Whether a valid timestamp is spelt just as Sluice would write it, with at most so many digits of fraction. */
    public static boolean isCanonical(String timestamp, int mostFractionDigits) {
        int end = endOfFraction(timestamp);
        boolean shortest = end == SECONDS_END || timestamp.charAt(end - 1) != '0';
        return timestamp.charAt(DATE_END) == 'T'
                && shortest
                && end - SECONDS_END - 1 <= mostFractionDigits
                && !(end < timestamp.length() && timestamp.endsWith("00:00"));
    }

    static Form formOf(String text) {
        if (text.length() < DATE_END || !startsWithDate(text)) {
            return Form.OTHER;
        }
        if (text.length() == DATE_END) {
            return Form.DATE;
        }
        if (text.length() < SECONDS_END || !hasTime(text)) {
            return Form.OTHER;
        }
        int end = endOfFraction(text);
        if (end == text.length()) {
            return Form.TIMESTAMP;
        }
        return endsWithOffset(text, end) ? Form.TIMESTAMP_WITH_OFFSET : Form.OTHER;
    }

    /** Reads text whose form is not {@code OTHER}. */
    static Temporal read(String text) {
        LocalDate date = LocalDate.of(number(text, 0, 4), number(text, 5, 7), number(text, 8, 10));
        if (text.length() == DATE_END) {
            return date;
        }
        int end = endOfFraction(text);
        int nanos = number(text, SECONDS_END + 1, end);
        for (int digits = end - SECONDS_END - 1; digits < NANO_DIGITS; digits++) {
            nanos *= 10;
        }
        LocalDateTime local = date.atTime(number(text, 11, 13), number(text, 14, 16), number(text, 17, 19), nanos);
        return end == text.length() ? local : local.atOffset(ZoneOffset.of(text.substring(end)));
    }

    private static boolean startsWithDate(String text) {
        int year = number(text, 0, 4);
        int month = number(text, 5, 7);
        int day = number(text, 8, 10);
        return text.charAt(4) == '-'
                && text.charAt(7) == '-'
                && year >= 1
                && month >= 1
                && month <= 12
                && day >= 1
                && (day <= 28 || day <= Month.of(month).length(Year.isLeap(year)));
    }

    private static boolean hasTime(String text) {
        return (text.charAt(DATE_END) == 'T' || text.charAt(DATE_END) == ' ')
                && isBelow(text, 11, 24)
                && text.charAt(13) == ':'
                && isBelow(text, 14, 60)
                && text.charAt(16) == ':'
                && isBelow(text, 17, 60);
    }

    private static int endOfFraction(String text) {
        if (text.length() == SECONDS_END || text.charAt(SECONDS_END) != '.') {
            return SECONDS_END;
        }
        int first = SECONDS_END + 1;
        int end = first;
        while (end < text.length() && end - first < NANO_DIGITS && Numeral.isDigit(text.charAt(end))) {
            end++;
        }
        return end == first ? SECONDS_END : end;
    }

    private static boolean endsWithOffset(String text, int from) {
        char sign = text.charAt(from);
        if (text.length() - from != OFFSET_LENGTH) {
            return sign == 'Z' && text.length() - from == 1;
        }
        return (sign == '+' || sign == '-')
                && isBelow(text, from + 1, 18)
                && text.charAt(from + 3) == ':'
                && isBelow(text, from + 4, 60);
    }

    private static boolean isBelow(String text, int from, int bound) {
        int value = number(text, from, from + 2);
        return value >= 0 && value < bound;
    }

    /** The value of these digits, or -1 if one is not a digit. */
    private static int number(String text, int from, int to) {
        int value = 0;
        for (int i = from; i < to; i++) {
            char c = text.charAt(i);
            if (!Numeral.isDigit(c)) {
                return -1;
            }
            value = value * 10 + (c - '0');
        }
        return value;
    }
}
