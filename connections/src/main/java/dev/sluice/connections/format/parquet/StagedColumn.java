package dev.sluice.connections.format.parquet;

import dev.sluice.connections.data.BadValueException;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Values;
import dev.sluice.connections.data.text.NumberReader;
import dev.sluice.connections.format.typed.Literal;
import dev.sluice.connections.system.jdbc.duckdb.DuckDbTypes;
import dev.sluice.connections.system.jdbc.value.WholeText;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.temporal.ChronoField;
import java.util.HexFormat;

/** A column whose values wait as text, until the last of them has shown which of Parquet's types holds them all. */
final class StagedColumn {
    private static final int MOST_DIGITS = 38;
    private static final int MICROS = 6;
    private static final int NANOS_IN_MICRO = 1000;

    private final ColumnType type;
    private int wholeDigits = 1;
    private int scale;
    private boolean hasNanos;

    StagedColumn(ColumnType type) {
        this.type = type;
    }

    /** The type that values must fit. Only a timestamp with no offset can have nanoseconds. */
    static ColumnType fitting(ColumnType type) {
        boolean micros = type.kind() == ColumnType.Kind.TIME || type.kind() == ColumnType.Kind.TIMESTAMP_TZ;
        return (micros && type.size() > MICROS) ? ColumnType.sized(type.kind(), MICROS) : type;
    }

    /** Notes a value, and gives the text that DuckDB makes it from. */
    String stage(Object value) {
        if (value instanceof BigDecimal decimal && !hasDeclaredDigits()) {
            note(decimal);
        } else if (value instanceof LocalDateTime timestamp) {
            hasNanos |= timestamp.get(ChronoField.NANO_OF_SECOND) % NANOS_IN_MICRO != 0;
        } else if (value instanceof byte[] bytes) {
            return HexFormat.of().formatHex(bytes);
        }
        String text = value instanceof Literal literal ? literal.text() : Values.text(value);
        WholeText.require(text);
        return text;
    }

    /** SQL for the values, from their text. */
    String typed(String staged) {
        return switch (type.kind()) {
            case BINARY -> "unhex(" + staged + ")";
            case DECIMAL -> staged + "::" + (hasDeclaredDigits() ? DuckDbTypes.name(type) : measuredDecimal());
            case TIMESTAMP -> staged + (hasNanos ? "::timestamp_ns" : "::timestamp");
            default -> staged + "::" + (type.nativeName().equals("uuid") ? "uuid" : DuckDbTypes.name(type));
        };
    }

    private boolean hasDeclaredDigits() {
        return type.size() <= MOST_DIGITS && type.scale() >= 0 && type.scale() <= type.size();
    }

    /** The two widths are the widest that Parquet keeps in 8 and in 16 bytes, so that most files of a feed agree. */
    private String measuredDecimal() {
        int precision =
                wholeDigits + scale <= NumberReader.MOST_WHOLE_DIGITS ? NumberReader.MOST_WHOLE_DIGITS : MOST_DIGITS;
        return "decimal(" + precision + ", " + scale + ")";
    }

    private void note(BigDecimal decimal) {
        wholeDigits = Math.max(wholeDigits, decimal.precision() - decimal.scale());
        scale = Math.max(scale, decimal.scale());
        if (wholeDigits + scale > MOST_DIGITS) {
            throw BadValueException.of(
                    decimal,
                    "takes its column past the " + MOST_DIGITS
                            + " digits that a decimal in Parquet may have here. Declare the column as text.");
        }
    }
}
