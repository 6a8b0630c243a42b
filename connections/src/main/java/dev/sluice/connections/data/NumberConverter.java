package dev.sluice.connections.data;

import dev.sluice.connections.data.text.Blanks;
import dev.sluice.connections.data.text.NumberReader;
import dev.sluice.connections.data.text.UnreadableException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Converts to an integer, a decimal or a floating-point number. */
abstract sealed class NumberConverter implements Converter {
    final NumberReader numbers;

    private NumberConverter(Notation notation) {
        this.numbers = notation.numbers();
    }

    /** Whether a number in plain notation is sure to fit, from the count of its digits before and after the point. */
    abstract boolean surelyFits(int wholeDigits, int fractionDigits);

    abstract Object parsePlain(String text);

    /** Converts any value that is not blank. */
    abstract Object fit(Object value);

    @Override
    public final @Nullable Object convert(Object value) {
        if (value instanceof String text) {
            if (isPlainAndFits(text)) {
                return parsePlain(text);
            }
            if (Blanks.isBlank(text)) {
                return null;
            }
        }
        return fit(value);
    }

    @Override
    public final @Nullable String toText(Object value) {
        return value instanceof String text && isPlainAndFits(text) ? text : Converter.super.toText(value);
    }

    private boolean isPlainAndFits(String text) {
        int point = numbers.plainPoint(text);
        return point >= 0
                && surelyFits(text.charAt(0) == '-' ? point - 1 : point, Math.max(0, text.length() - point - 1));
    }

    final BigDecimal exactly(Object value) {
        if (value instanceof String text) {
            try {
                return numbers.read(text);
            } catch (UnreadableException unreadable) {
                throw BadValueException.of(text, unreadable.getMessage());
            }
        } else if (value instanceof BigDecimal decimal) {
            return decimal;
        } else if (value instanceof Long integer) {
            return BigDecimal.valueOf(integer);
        } else if (value instanceof Double real && Double.isFinite(real)) {
            return shortest(real);
        } else if (value instanceof Boolean truth) {
            return truth ? BigDecimal.ONE : BigDecimal.ZERO;
        }
        throw BadValueException.of(value, "is not a number.");
    }

    /** The fewest digits that stand for this double, which {@link Double#toString} does not always find. */
    private static BigDecimal shortest(double real) {
        BigDecimal printed = BigDecimal.valueOf(real);
        BigDecimal rounded = printed.round(new MathContext(ToFloat.DOUBLE_DIGITS));
        BigDecimal digits = (rounded.doubleValue() == real ? rounded : printed).stripTrailingZeros();
        return digits.scale() < 0 ? digits.setScale(0) : digits;
    }

    static final class ToInteger extends NumberConverter {
        private final long greatest;
        private final int safeDigits;

        ToInteger(Notation notation, ColumnType target) {
            super(notation);
            this.greatest = Long.MAX_VALUE >> (Long.SIZE - Math.min(target.size(), Long.SIZE));
            this.safeDigits = Long.toString(greatest).length() - 1;
        }

        @Override
        boolean surelyFits(int wholeDigits, int fractionDigits) {
            return fractionDigits == 0 && wholeDigits <= safeDigits;
        }

        @Override
        Object parsePlain(String text) {
            return Long.valueOf(text);
        }

        @Override
        Object fit(Object value) {
            long integer = value instanceof Long given ? given : whole(value);
            if (integer > greatest || integer < -greatest - 1) {
                throw outOfRange(value);
            }
            return integer;
        }

        private long whole(Object value) {
            BigDecimal number = exactly(value);
            if (number.scale() > 0 && number.stripTrailingZeros().scale() > 0) {
                throw BadValueException.of(value, "is not a whole number, and the column holds integers.");
            }
            BigInteger integer = number.toBigInteger();
            if (integer.bitLength() >= Long.SIZE) {
                throw outOfRange(value);
            }
            return integer.longValue();
        }

        private BadValueException outOfRange(Object value) {
            return BadValueException.of(
                    value,
                    "is out of range: the column holds integers from " + (-greatest - 1) + " to " + greatest + ".");
        }
    }

    static final class ToDecimal extends NumberConverter {
        private final int precision;
        private final int scale;

        ToDecimal(Notation notation, ColumnType target) {
            super(notation);
            this.precision = target.size();
            this.scale = target.scale();
        }

        @Override
        boolean surelyFits(int wholeDigits, int fractionDigits) {
            if (scale == ColumnType.UNBOUNDED) {
                return wholeDigits + fractionDigits <= precision;
            }
            return fractionDigits <= scale && wholeDigits <= mostWholeDigits();
        }

        @Override
        Object parsePlain(String text) {
            return new BigDecimal(text);
        }

        @Override
        Object fit(Object value) {
            BigDecimal number = exactly(value);
            if (scale == ColumnType.UNBOUNDED) {
                return withinPrecision(number, value);
            }
            if (number.scale() > scale) {
                if (number.signum() != 0 && number.stripTrailingZeros().scale() > scale) {
                    throw BadValueException.of(
                            value, "would be rounded: the column keeps " + digits(scale) + " after the decimal point.");
                }
                number = number.setScale(scale, RoundingMode.UNNECESSARY);
            }
            if (number.signum() != 0 && number.precision() - number.scale() > mostWholeDigits()) {
                throw BadValueException.of(
                        value,
                        "is too large: the column holds " + digits(mostWholeDigits()) + " before the decimal point.");
            }
            return number;
        }

        private BigDecimal withinPrecision(BigDecimal number, Object value) {
            BigDecimal shortest = number.precision() <= precision ? number : number.stripTrailingZeros();
            if (shortest.precision() > precision) {
                throw BadValueException.of(value, "would be rounded: the column keeps " + digits(precision) + ".");
            }
            return shortest;
        }

        private long mostWholeDigits() {
            return (long) precision - scale;
        }

        private static String digits(long count) {
            return count + (count == 1 ? " digit" : " digits");
        }
    }

    /** A number fits when the nearest float gives its digits back: 0.1 does, and 0.12345678901234567890 does not. */
    static final class ToFloat extends NumberConverter {
        static final int DOUBLE_DIGITS = 15;
        private static final int FLOAT_DIGITS = 6;

        private final boolean single;

        ToFloat(Notation notation, ColumnType target) {
            super(notation);
            this.single = target.size() <= Float.SIZE;
        }

        static boolean fitsDouble(BigDecimal number) {
            double nearest = number.doubleValue();
            return (number.precision() <= DOUBLE_DIGITS && isNormal(nearest))
                    || givesBack(number, nearest, Double.toString(nearest));
        }

        @Override
        boolean surelyFits(int wholeDigits, int fractionDigits) {
            return wholeDigits + fractionDigits <= safeDigits();
        }

        @Override
        Object parsePlain(String text) {
            return Double.valueOf(text);
        }

        @Override
        Object fit(Object value) {
            if (value instanceof Double real && (!single || real.isNaN() || (double) real.floatValue() == real)) {
                return real;
            }
            Double named = value instanceof String text ? named(text) : null;
            if (named != null) {
                return named;
            }
            BigDecimal number = exactly(value);
            boolean fits = single
                    ? givesBack(number, number.floatValue(), Float.toString(number.floatValue()))
                    : fitsDouble(number);
            if (!fits) {
                throw BadValueException.of(
                        value,
                        "would be changed: the column holds floating-point numbers of about " + safeDigits()
                                + " digits, up to " + (single ? "3.4e38" : "1.7e308") + ". A decimal column keeps it.");
            }
            return number.doubleValue();
        }

        private int safeDigits() {
            return single ? FLOAT_DIGITS : DOUBLE_DIGITS;
        }

        private static boolean isNormal(double real) {
            return Double.isFinite(real) && Math.abs(real) >= Double.MIN_NORMAL;
        }

        private static boolean givesBack(BigDecimal number, double nearest, String printed) {
            if (!Double.isFinite(nearest)) {
                return false;
            }
            MathContext asWritten = new MathContext(number.stripTrailingZeros().precision(), RoundingMode.HALF_EVEN);
            return new BigDecimal(printed).compareTo(number) == 0
                    || new BigDecimal(nearest).round(asWritten).compareTo(number) == 0;
        }

        private static @Nullable Double named(String text) {
            return switch (Blanks.strip(text).toLowerCase(Locale.ROOT)) {
                case "nan" -> Double.NaN;
                case "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
                case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
                default -> null;
            };
        }
    }
}
