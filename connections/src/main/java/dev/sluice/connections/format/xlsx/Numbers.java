package dev.sluice.connections.format.xlsx;

import dev.sluice.connections.data.BadValueException;
import dev.sluice.connections.data.Values;
import dev.sluice.connections.format.typed.Literal;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** Between values and the numbers that Excel keeps for them: 15 digits, and days since the start of its calendar. */
final class Numbers {
    static final int DIGITS = 15;

    private static final MathContext AS_SHOWN = new MathContext(DIGITS, RoundingMode.HALF_UP);
    private static final Pattern PLAIN = Pattern.compile("-?(?:0|[1-9]\\d{0,400})(?:\\.\\d{1,400})?(?:E-?\\d{1,3})?");
    private static final int LONGEST = 400;
    private static final double MILLIS_IN_DAY = 86_400_000;
    private static final int LAST_YEAR = 9999;

    /** Excel counts a 29 February 1900, so that its days are right only from 1 March. */
    private static final LocalDate DAY_ZERO = LocalDate.of(1899, 12, 30);

    private static final int FALSE_LEAP_DAY = 60;
    private static final LocalDate DAY_ZERO_1904 = LocalDate.of(1904, 1, 1);

    private Numbers() {}

    /** The value of a cell that stores this number. */
    static Object read(String stored, NumberFormat format, boolean from1904) {
        BigDecimal number = parse(stored);
        return switch (format.meaning()) {
            case GENERAL, NUMBER -> asShown(number, stored, format);
            case DATE, TIME, TIMESTAMP, DURATION -> moment(number, format.meaning(), from1904);
        };
    }

    /** Text in a cell with a number's format is how a number that Excel would round is kept whole. */
    static Object readText(String text, NumberFormat format) {
        boolean keptAsText = format.meaning() == NumberFormat.Meaning.NUMBER
                && text.length() > DIGITS
                && PLAIN.matcher(text).matches();
        return keptAsText ? new Literal.Numeric(text) : text;
    }

    static boolean isKept(BigDecimal number) {
        return number.stripTrailingZeros().precision() <= DIGITS
                && Math.abs((long) number.precision() - number.scale()) < 300;
    }

    /** Empty for a day that Excel's calendar lacks, and for a time finer than its milliseconds. */
    static OptionalDouble serial(LocalDateTime moment) {
        long days = ChronoUnit.DAYS.between(DAY_ZERO, moment.toLocalDate());
        OptionalDouble time = serial(moment.toLocalTime());
        boolean kept = days > FALSE_LEAP_DAY && moment.getYear() <= LAST_YEAR && time.isPresent();
        return kept ? OptionalDouble.of(days + time.getAsDouble()) : OptionalDouble.empty();
    }

    static OptionalDouble serial(LocalTime time) {
        long millis = time.getLong(ChronoField.MILLI_OF_DAY);
        return time.equals(time.truncatedTo(ChronoUnit.MILLIS))
                ? OptionalDouble.of(millis / MILLIS_IN_DAY)
                : OptionalDouble.empty();
    }

    private static BigDecimal parse(String stored) {
        try {
            if (stored.length() <= LONGEST) {
                BigDecimal number = new BigDecimal(stored);
                if (Math.abs((long) number.scale()) <= LONGEST) {
                    return number;
                }
            }
        } catch (NumberFormatException notANumber) {
            throw BadValueException.of(stored, "is stored as a number, and is none.");
        }
        throw BadValueException.of(stored, "is beyond the numbers that a workbook holds.");
    }

    /** A whole number that is stored digit for digit has no binary noise to round away, and may be an identifier. */
    private static Object asShown(BigDecimal number, String stored, NumberFormat format) {
        boolean whole = number.scale() == 0 && stored.indexOf('.') < 0;
        BigDecimal shown = whole ? number : number.round(AS_SHOWN).stripTrailingZeros();
        String text =
                shown.setScale(Math.max(shown.scale(), format.fractionDigits())).toPlainString();
        int missingZeros = format.wholeDigits() - text.length();
        return (missingZeros > 0 && shown.scale() <= 0 && shown.signum() >= 0)
                ? "0".repeat(missingZeros) + text
                : new Literal.Numeric(text);
    }

    private static Object moment(BigDecimal number, NumberFormat.Meaning meaning, boolean from1904) {
        Duration since = Duration.ofMillis(Math.round(number.doubleValue() * MILLIS_IN_DAY));
        long days = since.toDays();
        LocalTime time = LocalTime.MIDNIGHT.plus(since.minusDays(days));
        boolean onlyTime = meaning == NumberFormat.Meaning.TIME || meaning == NumberFormat.Meaning.DURATION;
        if (!since.isNegative()
                && days == 0
                && (onlyTime || (meaning == NumberFormat.Meaning.TIMESTAMP && !from1904))) {
            return time;
        } else if (meaning == NumberFormat.Meaning.DURATION) {
            Duration length = since.abs();
            return (since.isNegative() ? "-" : "")
                    + length.toHours()
                    + Values.text(LocalTime.MIDNIGHT.plus(length)).substring(2);
        }
        LocalDate date =
                from1904 ? DAY_ZERO_1904.plusDays(days) : DAY_ZERO.plusDays(days < FALSE_LEAP_DAY ? days + 1 : days);
        if (since.isNegative() || date.getYear() > LAST_YEAR || (!from1904 && (days == 0 || days == FALSE_LEAP_DAY))) {
            throw BadValueException.of(
                    number, "has the format of a date, and stands for no day. Correct the cell or its format.");
        }
        return (meaning == NumberFormat.Meaning.DATE && time.equals(LocalTime.MIDNIGHT)) ? date : date.atTime(time);
    }
}
