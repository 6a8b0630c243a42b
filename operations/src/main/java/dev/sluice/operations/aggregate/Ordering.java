package dev.sluice.operations.aggregate;

import dev.sluice.connections.data.ColumnType;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.Comparator;

/** The order of the values of one column. It is the same on every machine. */
final class Ordering {
    private Ordering() {}

    static Comparator<Object> of(ColumnType type) {
        return switch (type.kind()) {
            case UNTYPED, TEXT, JSON, OTHER -> as(String.class, Ordering::byCodePoints);
            case BOOLEAN -> as(Boolean.class, Boolean::compare);
            case INTEGER -> as(Long.class, Long::compare);
            case DECIMAL -> as(BigDecimal.class, BigDecimal::compareTo);
            // Adding zero makes the two zeros one.
            case FLOAT -> as(Double.class, (one, other) -> Double.compare(one + 0.0, other + 0.0));
            case DATE -> as(LocalDate.class, LocalDate::compareTo);
            case TIME -> as(LocalTime.class, LocalTime::compareTo);
            case TIMESTAMP -> as(LocalDateTime.class, LocalDateTime::compareTo);
            case TIMESTAMP_TZ -> as(OffsetDateTime.class, OffsetDateTime.timeLineOrder());
            case BINARY -> as(byte[].class, Arrays::compareUnsigned);
        };
    }

    private static <T> Comparator<Object> as(Class<T> type, Comparator<T> order) {
        return (one, other) -> order.compare(type.cast(one), type.cast(other));
    }

    /** As a database orders UTF-8. Java's own order puts an emoji before some letters. */
    private static int byCodePoints(String one, String other) {
        int shared = Math.min(one.length(), other.length());
        for (int i = 0; i < shared; i++) {
            if (one.charAt(i) != other.charAt(i)) {
                return Integer.compare(one.codePointAt(i), other.codePointAt(i));
            }
        }
        return Integer.compare(one.length(), other.length());
    }
}
