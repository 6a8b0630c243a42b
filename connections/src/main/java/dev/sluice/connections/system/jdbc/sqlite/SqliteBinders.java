package dev.sluice.connections.system.jdbc.sqlite;

import dev.sluice.connections.data.BadValueException;
import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.ColumnType.Kind;
import dev.sluice.connections.data.Converter;
import dev.sluice.connections.data.Converters;
import dev.sluice.connections.data.Values;
import dev.sluice.connections.system.jdbc.dialect.Binder;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Gives each value to SQLite in the form that it stores unchanged, or refuses it. */
final class SqliteBinders {
    private static final Pattern NUMBER =
            Pattern.compile("\\s*+[+-]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?\\s*+");
    private static final Pattern PLAIN_NUMBER =
            Pattern.compile("0|-?[1-9]\\d{0,17}|-?(?:0|[1-9]\\d{0,14})\\.\\d{0,14}[1-9]");
    private static final int LONG_DIGITS = 19;

    private SqliteBinders() {}

    static Binder between(Column source, ColumnType target) {
        Converter storing = storing(source, target);
        return (statement, parameter, value) -> statement.setObject(parameter, storing.convert(value));
    }

    /** Converts to what SQLite stores: an integer, a float, a text or bytes. */
    static Converter storing(Column source, ColumnType target) {
        Kind kind = source.type().kind();
        boolean isText = kind == Kind.UNTYPED || kind == Kind.TEXT || kind == Kind.JSON || kind == Kind.OTHER;
        boolean keepsAnything = target.equals(SqliteTypes.ANY) || target.equals(SqliteTypes.ANY_NUMBER);
        if (!isText && (keepsAnything || target.equals(SqliteTypes.UNKNOWN))) {
            return SqliteBinders::stored;
        } else if (kind == Kind.UNTYPED && target.equals(SqliteTypes.ANY_NUMBER)) {
            return value -> numberIfSame((String) value);
        }
        Converter converter = Converters.between(source, target);
        if (target.equals(SqliteTypes.UNKNOWN) || target.equals(SqliteTypes.NUMERIC_JSON)) {
            return value -> unharmed(converter.toText(value));
        }
        return switch (target.kind()) {
            case BOOLEAN, INTEGER, DECIMAL, FLOAT, BINARY -> value -> stored(converter.convert(value));
            default -> converter::toText;
        };
    }

    /** A key goes back as what it was read from, however many digits that had. */
    static Binder forKey(ColumnType type) {
        return switch (type.kind()) {
            case INTEGER, DECIMAL, FLOAT ->
                (statement, parameter, text) -> statement.setObject(parameter, numberOrText((String) text));
            case BOOLEAN, BINARY -> between(new Column("key", ColumnType.TEXT), type);
            default -> (statement, parameter, text) -> statement.setString(parameter, (String) text);
        };
    }

    private static @Nullable Object stored(@Nullable Object value) {
        if (value == null) {
            return null;
        } else if (value instanceof Boolean flag) {
            return flag ? 1L : 0L;
        } else if (value instanceof BigDecimal decimal) {
            return exactly(decimal)
                    .orElseThrow(() -> new BadValueException("'" + decimal.toPlainString()
                            + "' has more than the 15 digits that SQLite keeps. Declare the column as text."));
        } else if (value instanceof Double real && real.isNaN()) {
            throw new BadValueException("'NaN' would become null in SQLite.");
        }
        return value instanceof Number || value instanceof byte[] ? value : Values.text(value);
    }

    private static Optional<Object> exactly(BigDecimal decimal) {
        BigDecimal digits = decimal.stripTrailingZeros();
        Optional<Object> whole = asLong(digits);
        if (whole.isPresent() || digits.precision() > StoredValues.EXACT_DIGITS.getPrecision()) {
            return whole;
        }
        double real = digits.doubleValue();
        return Double.isFinite(real) && Math.abs(real) >= Double.MIN_NORMAL ? Optional.of(real) : Optional.empty();
    }

    private static Optional<Object> asLong(BigDecimal digits) {
        boolean fits = digits.scale() <= 0
                && digits.precision() - digits.scale() <= LONG_DIGITS
                && digits.toBigInteger().bitLength() < Long.SIZE;
        return fits ? Optional.of(digits.longValue()) : Optional.empty();
    }

    private static Object numberOrText(String text) {
        if (!NUMBER.matcher(text).matches()) {
            return text;
        }
        return asLong(new BigDecimal(text.strip()).stripTrailingZeros()).orElseGet(() -> Double.valueOf(text));
    }

    /** A number if that reads back as this very text, else the text. */
    private static Object numberIfSame(String text) {
        return PLAIN_NUMBER.matcher(text).matches()
                ? exactly(new BigDecimal(text)).orElse(text)
                : text;
    }

    private static @Nullable Object unharmed(@Nullable String text) {
        if (text == null) {
            return null;
        }
        Object value = numberIfSame(text);
        if (value instanceof String && NUMBER.matcher(text).matches()) {
            throw new BadValueException(
                    "'" + text + "' would be changed into a number by SQLite. Declare the column as text.");
        }
        return value;
    }
}
