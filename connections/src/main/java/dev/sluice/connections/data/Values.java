package dev.sluice.connections.data;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;

/** The one way in which values are written as text, whatever the machine's locale and time zone. */
public final class Values {
    private static final int LONGEST_QUOTE = 60;

    /** Up to this scale a decimal's own text has no exponent, and is made several times faster than its plain one. */
    private static final int PLAIN_SCALE = 6;

    private Values() {}

    /** ISO 8601 for dates and times, plain digits for decimals, and {@code \x} with hexadecimal digits for bytes. */
    public static String text(Object value) {
        if (value instanceof String text) {
            return text;
        } else if (value instanceof BigDecimal decimal) {
            return decimal.scale() >= 0 && decimal.scale() <= PLAIN_SCALE
                    ? decimal.toString()
                    : decimal.toPlainString();
        } else if (value instanceof LocalTime time) {
            return DateTimeFormatter.ISO_LOCAL_TIME.format(time);
        } else if (value instanceof LocalDateTime timestamp) {
            return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(timestamp);
        } else if (value instanceof OffsetDateTime timestamp) {
            return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(timestamp);
        } else if (value instanceof byte[] bytes) {
            return "\\x" + HexFormat.of().formatHex(bytes);
        }
        return value.toString();
    }

    /** The value as a message shows it: in quotes, on one line, and cut short if it is long. */
    public static String quoted(Object value) {
        String text = text(value);
        StringBuilder shown = new StringBuilder("\"");
        text.codePoints().limit(LONGEST_QUOTE).forEach(c -> shown.appendCodePoint(Character.isISOControl(c) ? ' ' : c));
        return shown.append(shown.length() > text.length() ? "\"" : "…\"").toString();
    }
}
