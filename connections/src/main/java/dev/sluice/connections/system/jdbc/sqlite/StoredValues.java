package dev.sluice.connections.system.jdbc.sqlite;

import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Values;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.time.temporal.TemporalAccessor;
import org.jspecify.annotations.Nullable;

/** Reads what SQLite stores (an integer, a float, a text or bytes) as one of our types, where that changes nothing. */
final class StoredValues {
    /** As many digits as any decimal can have and still come back from a double. */
    static final MathContext EXACT_DIGITS = new MathContext(15);

    private static final int DATE_LENGTH = "2026-01-31".length();
    private static final long LARGEST_EXACT_IN_DOUBLE = 1L << 53;

    private StoredValues() {}

    /** The value as the type's Java class, or null if it is not of that type. */
    static @Nullable Object as(ColumnType type, Object stored) {
        Object value = stored instanceof Integer small ? (Object) small.longValue() : stored;
        return switch (type.kind()) {
            case UNTYPED, TEXT, OTHER -> text(value, type.size());
            case JSON -> value instanceof byte[] ? null : Values.text(value);
            case BOOLEAN -> value instanceof Long bit && (bit == 0 || bit == 1) ? (Object) (bit == 1) : null;
            case INTEGER -> only(Long.class, value);
            case DECIMAL -> decimal(value, type);
            case FLOAT -> floating(value);
            case DATE -> value instanceof String text ? date(text) : null;
            case TIME -> value instanceof String text ? only(LocalTime.class, moment(text)) : null;
            case TIMESTAMP -> value instanceof String text ? only(LocalDateTime.class, moment(text)) : null;
            case TIMESTAMP_TZ -> value instanceof String text ? only(OffsetDateTime.class, moment(text)) : null;
            case BINARY -> only(byte[].class, value);
        };
    }

    /** The time or timestamp that the text spells in ISO 8601, with a space or a {@code T}; else null. */
    static @Nullable TemporalAccessor moment(String text) {
        try {
            if (text.indexOf(':') == 2) {
                return LocalTime.parse(text);
            }
            String iso = text.replace(' ', 'T');
            boolean hasOffset = iso.endsWith("Z") || Math.max(iso.lastIndexOf('+'), iso.lastIndexOf('-')) > DATE_LENGTH;
            return hasOffset ? OffsetDateTime.parse(iso) : LocalDateTime.parse(iso);
        } catch (DateTimeParseException e) {
            return null;
        }
    }

    /** The shortest decimal that is stored as this double, which is what was written if it had 15 digits at most. */
    static BigDecimal decimalOf(double value) {
        BigDecimal printed = BigDecimal.valueOf(value);
        BigDecimal rounded = printed.round(EXACT_DIGITS);
        BigDecimal shortest = (rounded.doubleValue() == value ? rounded : printed).stripTrailingZeros();
        return shortest.scale() < 0 ? shortest.setScale(0) : shortest;
    }

    private static @Nullable String text(Object value, int longest) {
        String text = Values.text(value);
        return text.length() <= longest || text.codePointCount(0, text.length()) <= longest ? text : null;
    }

    private static @Nullable BigDecimal decimal(Object value, ColumnType type) {
        BigDecimal number;
        if (value instanceof Long whole) {
            number = BigDecimal.valueOf(whole);
        } else if (value instanceof Double real && Double.isFinite(real)) {
            number = decimalOf(real);
        } else {
            return null;
        }
        if (!type.isBounded()) {
            return number;
        }
        BigDecimal scaled = number.scale() <= type.scale() ? number.setScale(type.scale()) : null;
        return scaled != null && scaled.precision() <= type.size() ? scaled : null;
    }

    private static @Nullable Object floating(Object value) {
        if (value instanceof Long whole && whole >= -LARGEST_EXACT_IN_DOUBLE && whole <= LARGEST_EXACT_IN_DOUBLE) {
            return whole.doubleValue();
        }
        return only(Double.class, value);
    }

    private static @Nullable LocalDate date(String text) {
        try {
            return LocalDate.parse(text);
        } catch (DateTimeParseException e) {
            return null;
        }
    }

    private static @Nullable Object only(Class<?> type, @Nullable Object value) {
        return type.isInstance(value) ? value : null;
    }
}
