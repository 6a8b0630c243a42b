package dev.sluice.connections.format.typed;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.sluice.connections.data.BadValueException;
import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Converter;
import dev.sluice.connections.data.Converters;
import dev.sluice.connections.data.Notation;
import dev.sluice.connections.data.Values;
import dev.sluice.connections.data.text.DateReader;
import dev.sluice.connections.data.text.Evidence;
import dev.sluice.connections.data.text.IsoText;
import dev.sluice.connections.data.text.Numeral;
import dev.sluice.connections.data.text.UnreadableException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/** The sorts of value that one column has, and so the type that holds them all. */
final class Profile {
    /** A number that is spelt with no more characters fits both a long and a double. */
    private static final int SHORT_NUMBER = 15;

    private enum Sort {
        BOOLEAN,
        INTEGER,
        DECIMAL,
        EXPONENT,
        /** A number so long or so large that arithmetic on it would not end. */
        OUTSIZE,
        DATE,
        TIME,
        TIMESTAMP,
        TEXT,
        DATE_AS_TEXT,
        NESTED
    }

    private final Set<Sort> seen = EnumSet.noneOf(Sort.class);
    private final Notation told;
    private final DateReader dates;
    private final Converter toDouble = Converters.between(new Column("", ColumnType.DECIMAL), ColumnType.DOUBLE);
    private boolean fitsDouble = true;

    Profile(Notation told) {
        this.told = told;
        this.dates = new DateReader(told.dateFormat(), Evidence.NONE);
    }

    void add(Object value) {
        if (value instanceof String text) {
            // One other text settles it, and saves a look at the rest.
            seen.add(!seen.contains(Sort.TEXT) && isDate(text) ? Sort.DATE_AS_TEXT : Sort.TEXT);
        } else if (value instanceof Literal.Numeric number) {
            addNumber(number.text());
        } else if (value instanceof Literal.Nested) {
            seen.add(Sort.NESTED);
        } else if (value instanceof Boolean) {
            seen.add(Sort.BOOLEAN);
        } else if (value instanceof LocalDate) {
            seen.add(Sort.DATE);
        } else {
            seen.add(value instanceof LocalTime ? Sort.TIME : Sort.TIMESTAMP);
        }
    }

    boolean isEmpty() {
        return seen.isEmpty();
    }

    boolean hasNumbers() {
        return seen.contains(Sort.INTEGER) || seen.contains(Sort.DECIMAL) || seen.contains(Sort.EXPONENT);
    }

    /** @param mixed the type for text beside other values */
    ColumnType type(ColumnType mixed) {
        if (seen.contains(Sort.NESTED)) {
            return ColumnType.JSON;
        } else if (isEmpty() || hasOnly(Sort.DATE_AS_TEXT)) {
            // Dates stay as they were typed until a type is asked for, and a column of nulls binds no other file.
            return ColumnType.UNTYPED;
        } else if (hasOnly(Sort.BOOLEAN)) {
            return ColumnType.BOOLEAN;
        } else if (hasOnly(Sort.INTEGER)) {
            return ColumnType.BIGINT;
        } else if (hasOnly(Sort.INTEGER, Sort.DECIMAL, Sort.EXPONENT)) {
            return seen.contains(Sort.EXPONENT) && fitsDouble ? ColumnType.DOUBLE : ColumnType.DECIMAL;
        } else if (hasOnly(Sort.DATE, Sort.TIMESTAMP)) {
            return seen.contains(Sort.TIMESTAMP) ? ColumnType.TIMESTAMP : ColumnType.DATE;
        } else if (hasOnly(Sort.TIME)) {
            return ColumnType.TIME;
        }
        return hasOnly(Sort.TEXT, Sort.DATE_AS_TEXT) ? ColumnType.TEXT : mixed;
    }

    /** What makes values of the {@link #type}, or of text, out of those that were added. */
    UnaryOperator<Object> reader(ColumnType type) {
        return switch (type.kind()) {
            case INTEGER -> value -> Long.valueOf(((Literal) value).text());
            case DECIMAL -> value -> new BigDecimal(((Literal) value).text());
            case FLOAT -> value -> Double.valueOf(((Literal) value).text());
            case TIMESTAMP -> value -> value instanceof LocalDate date ? date.atStartOfDay() : value;
            case JSON -> Profile::asJson;
            case TEXT, UNTYPED -> this::asText;
            default -> UnaryOperator.identity();
        };
    }

    private boolean hasOnly(Sort... sorts) {
        return List.of(sorts).containsAll(seen);
    }

    private boolean isDate(String text) {
        if (dates.isoForm(text) != IsoText.Form.OTHER) {
            return true;
        }
        boolean startsAsIso = text.length() > 4 && text.charAt(4) == '-' && Character.isDigit(text.charAt(0));
        try {
            return (told.dateFormat().isPresent() || (startsAsIso && text.indexOf(':') > 0))
                    && !(dates.read(text) instanceof LocalTime);
        } catch (UnreadableException otherText) {
            return false;
        }
    }

    private void addNumber(String text) {
        boolean exponent = text.indexOf('e') >= 0 || text.indexOf('E') >= 0;
        if (!exponent && text.length() <= SHORT_NUMBER) {
            seen.add(text.indexOf('.') < 0 ? Sort.INTEGER : Sort.DECIMAL);
            return;
        }
        if (Numeral.parse(text).isEmpty()) {
            seen.add(Sort.OUTSIZE);
            return;
        }
        BigDecimal number = new BigDecimal(text);
        if (exponent) {
            seen.add(Sort.EXPONENT);
        } else {
            seen.add(
                    number.scale() == 0 && number.unscaledValue().bitLength() < Long.SIZE
                            ? Sort.INTEGER
                            : Sort.DECIMAL);
        }
        fitsDouble = fitsDouble && isDouble(number);
    }

    private boolean isDouble(BigDecimal number) {
        try {
            return toDouble.convert(number) != null;
        } catch (BadValueException wouldChange) {
            return false;
        }
    }

    /** Among text, a number must be spelt as that text is to be read. */
    private Object asText(Object value) {
        if (value instanceof Literal.Numeric number) {
            return number.text().replace('.', told.decimalSeparator().orElse('.'));
        }
        return value instanceof Literal literal ? literal.text() : Values.text(value);
    }

    private static Object asJson(Object value) {
        if (value instanceof String text) {
            return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
        }
        return value instanceof Literal literal ? literal.text() : value.toString();
    }
}
