package dev.sluice.connections.config;

import dev.sluice.connections.failure.InvalidException;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Durations as people write them: {@code 500ms}, {@code 0.5s}, {@code 1h30m}, {@code 2d}, or ISO 8601. */
public final class Durations {
    private static final Pattern PART = Pattern.compile("(\\d{1,15}(?:\\.\\d{1,9})?) ?(ms|s|m|h|d) ?");
    private static final Duration LONGEST = Duration.ofDays(36_500);

    private Durations() {}

    public static Duration parse(String text) {
        String written = text.strip().toLowerCase(Locale.ROOT);
        try {
            Duration duration = written.startsWith("p") ? Duration.parse(written) : sumOfParts(written);
            if (duration.isNegative() || duration.compareTo(LONGEST) > 0) {
                throw new InvalidException("The duration \"" + text + "\" must be from zero to 100 years.");
            }
            return duration;
        } catch (DateTimeParseException | ArithmeticException unreadable) {
            throw new InvalidException(
                    "\"" + text + "\" is not a duration. Write a number with its unit, such as 500ms, 2s, 1h30m, 2d"
                            + " or PT2S.",
                    unreadable);
        }
    }

    /** The short form that {@link #parse} reads, to the millisecond. */
    public static String format(Duration duration) {
        if (duration.compareTo(Duration.ofSeconds(1)) < 0) {
            return duration.toMillis() + "ms";
        }
        String iso = duration.truncatedTo(ChronoUnit.MILLIS).toString();
        return iso.substring("PT".length()).toLowerCase(Locale.ROOT);
    }

    private static Duration sumOfParts(String written) {
        Matcher part = PART.matcher(written);
        Duration sum = Duration.ZERO;
        int next = 0;
        do {
            if (!part.region(next, written.length()).lookingAt()) {
                throw new DateTimeParseException("Expected a number and its unit", written, next);
            }
            BigDecimal nanos = new BigDecimal(part.group(1)).multiply(BigDecimal.valueOf(nanosIn(part.group(2))));
            sum = sum.plusNanos(nanos.toBigInteger().longValueExact());
            next = part.end();
        } while (next < written.length());
        return sum;
    }

    private static long nanosIn(String unit) {
        return switch (unit) {
            case "ms" -> TimeUnit.MILLISECONDS.toNanos(1);
            case "s" -> TimeUnit.SECONDS.toNanos(1);
            case "m" -> TimeUnit.MINUTES.toNanos(1);
            case "h" -> TimeUnit.HOURS.toNanos(1);
            default -> TimeUnit.DAYS.toNanos(1);
        };
    }
}
