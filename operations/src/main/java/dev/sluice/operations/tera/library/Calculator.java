package dev.sluice.operations.tera.library;

import dev.sluice.operations.value.Value;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.OptionalLong;

/** Arithmetic. Integers stay integers, a decimal makes the result exact, and otherwise floats are used. */
public final class Calculator {
    private static final Value NOT_A_NUMBER = Value.of(Double.NaN);
    private static final int LEAST_QUOTIENT_DIGITS = 16;

    private Calculator() {}

    /** Applies one of {@code + - * / %}. */
    public static Value calculate(Value left, char operator, Value right) {
        if (left instanceof Value.Int x && right instanceof Value.Int y && (y.value() != 0 || operator != '/')) {
            return integers(x.value(), operator, y.value());
        }
        if (!(left instanceof Value.Numeric a) || !(right instanceof Value.Numeric b)) {
            throw Misuse.needs("The operator " + operator, "numbers", left instanceof Value.Numeric ? right : left);
        }
        if (operator == '/' && !b.isTruthy()) {
            return NOT_A_NUMBER;
        } else if (isExact(a, b)) {
            return Bounds.decimal(decimals(a.toDecimal(), operator, b.toDecimal()));
        }
        return floats(a.toDouble(), operator, b.toDouble());
    }

    /** Orders numbers of any kinds by their value, with NaN last. */
    static int compare(Value.Numeric a, Value.Numeric b) {
        if (a instanceof Value.Int x && b instanceof Value.Int y) {
            return Long.compare(x.value(), y.value());
        } else if (isExact(a, b)) {
            return a.toDecimal().compareTo(b.toDecimal());
        }
        // Adding zero makes -0.0 equal to 0.0.
        return Double.compare(a.toDouble() + 0.0, b.toDouble() + 0.0);
    }

    static Value.Numeric number(String who, Value value) {
        if (value instanceof Value.Numeric number) {
            return number;
        }
        throw Misuse.needs(who, "a number", value);
    }

    /** An integer, or a decimal that holds one, as a database's sum of integers does. */
    static OptionalLong whole(Value value) {
        if (value instanceof Value.Int integer) {
            return OptionalLong.of(integer.value());
        } else if (value instanceof Value.Decimal decimal) {
            long whole = decimal.value().longValue();
            if (BigDecimal.valueOf(whole).compareTo(decimal.value()) == 0) {
                return OptionalLong.of(whole);
            }
        }
        return OptionalLong.empty();
    }

    private static boolean isExact(Value.Numeric a, Value.Numeric b) {
        return (a instanceof Value.Decimal || b instanceof Value.Decimal) && a.isFinite() && b.isFinite();
    }

    private static Value integers(long a, char operator, long b) {
        try {
            return switch (operator) {
                case '+' -> Value.of(Math.addExact(a, b));
                case '-' -> Value.of(Math.subtractExact(a, b));
                case '*' -> Value.of(Math.multiplyExact(a, b));
                case '/' -> quotient(a, b);
                default -> Value.of(a % b);
            };
        } catch (ArithmeticException failed) {
            throw b == 0 ? moduloZero() : new Misuse(a + " " + operator + " " + b + " does not fit in 64 bits.");
        }
    }

    private static Value quotient(long a, long b) {
        if (a % b != 0) {
            return Value.of((double) a / (double) b);
        }
        return Value.of(b == -1 ? Math.negateExact(a) : a / b);
    }

    private static BigDecimal decimals(BigDecimal a, char operator, BigDecimal b) {
        if (operator == '%' && b.signum() == 0) {
            throw moduloZero();
        }
        return switch (operator) {
            case '+' -> a.add(b);
            case '-' -> a.subtract(b);
            case '*' -> a.multiply(b);
            case '/' -> quotient(a, b);
            default -> a.remainder(b);
        };
    }

    /** Exact if it ends. If not, it has as many digits as the dividend, and at least those of a float. */
    private static BigDecimal quotient(BigDecimal a, BigDecimal b) {
        // A quotient that ends has at most this many digits.
        BigDecimal longest = a.divide(b, new MathContext(a.precision() + 4 * b.precision()));
        if (longest.multiply(b).compareTo(a) == 0) {
            return longest;
        }
        return a.divide(b, new MathContext(Math.max(LEAST_QUOTIENT_DIGITS, a.precision())));
    }

    private static Value floats(double a, char operator, double b) {
        double result = switch (operator) {
            case '+' -> a + b;
            case '-' -> a - b;
            case '*' -> a * b;
            case '/' -> a / b;
            default -> a % b;
        };
        return Double.isFinite(result) ? Value.of(result) : NOT_A_NUMBER;
    }

    private static Misuse moduloZero() {
        return new Misuse("The operator % cannot divide by zero.");
    }
}
