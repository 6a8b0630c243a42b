package dev.sluice.operations.tera.library;

import dev.sluice.operations.tera.syntax.WhiteSpace;
import dev.sluice.operations.value.Value;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The filters that take or make a number. */
final class NumberFilters {
    private static final Pattern FLOAT = Pattern.compile("[-+]?([0-9]++\\.?[0-9]*+|\\.[0-9]++)([eE][-+]?[0-9]++)?");
    private static final Map<Long, String> BASE_PREFIXES = Map.of(2L, "0b", 8L, "0o", 16L, "0x");
    private static final List<String> SIZE_PREFIXES = List.of("", "K", "M", "G", "T", "P", "E");
    private static final int KILO = 1024;

    private NumberFilters() {}

    static void addTo(Map<String, Filter> filters) {
        filters.put("abs", NumberFilters::abs);
        filters.put("round", NumberFilters::round);
        filters.put("pluralize", NumberFilters::pluralize);
        filters.put("filesizeformat", NumberFilters::fileSize);
        filters.put("int", NumberFilters::toInteger);
        filters.put("float", NumberFilters::toFloat);
    }

    private static Value abs(Value value, Call call) {
        Value.Numeric number = call.asNumber(value);
        if (number instanceof Value.Real real) {
            return Value.of(Math.abs(real.value()));
        }
        return number.toDecimal().signum() < 0 ? Calculator.calculate(Value.of(0), '-', number) : number;
    }

    private static Value round(Value value, Call call) {
        Value.Numeric number = call.asNumber(value);
        RoundingMode mode = switch (call.text("method", "common")) {
            case "common" -> RoundingMode.HALF_UP;
            case "ceil" -> RoundingMode.CEILING;
            case "floor" -> RoundingMode.FLOOR;
            default -> throw call.wrong("method", "common, ceil or floor");
        };
        long precision = call.integer("precision", 0);
        Bounds.checkDigits(precision < 0 ? -(precision + 1) : precision);
        if (number instanceof Value.Decimal decimal) {
            return Value.of(decimal.value().setScale((int) precision, mode));
        } else if (number instanceof Value.Int && precision >= 0) {
            return number;
        }
        double factor = Math.pow(10, (double) precision);
        double rounded = roundToWhole(number.toDouble() * factor, mode) / factor;
        return Double.isFinite(rounded) ? Value.of(rounded) : number;
    }

    private static double roundToWhole(double number, RoundingMode mode) {
        return switch (mode) {
            case CEILING -> Math.ceil(number);
            case FLOOR -> Math.floor(number);
            default -> Math.abs(number % 1) == 0.5 ? number + Math.copySign(0.5, number) : Math.rint(number);
        };
    }

    private static Value pluralize(Value value, Call call) {
        boolean one = Math.abs(call.asNumber(value).toDouble()) == 1;
        return Value.of(one ? call.text("singular", "") : call.text("plural", "s"));
    }

    private static Value fileSize(Value value, Call call) {
        double size = (double) Calculator.whole(value).orElse(-1);
        if (size < 0) {
            throw call.needs("a whole number of bytes", value);
        }
        int unit = 0;
        while (size >= KILO) {
            size /= KILO;
            unit++;
        }
        BigDecimal shown = new BigDecimal(size).setScale(size % 1 == 0 ? 0 : 2, RoundingMode.HALF_EVEN);
        return Value.of(shown + " " + SIZE_PREFIXES.get(unit) + (call.flag("binary") && unit > 0 ? "iB" : "B"));
    }

    private static Value toInteger(Value value, Call call) {
        long byDefault = call.integer("default", 0);
        long base = call.integer("base", 10);
        if (base < Character.MIN_RADIX || base > Character.MAX_RADIX) {
            throw call.wrong("base", "2 to 36");
        } else if (value instanceof Value.Numeric number) {
            return number.isFinite() ? wholePart(number, call) : Value.of(byDefault);
        }
        String text = numberText(value, call);
        String prefix = BASE_PREFIXES.getOrDefault(base, "");
        try {
            return Value.of(Long.parseLong(text.substring(text.startsWith(prefix) ? prefix.length() : 0), (int) base));
        } catch (NumberFormatException notAnInteger) {
            boolean fraction = text.contains(".") && FLOAT.matcher(text).matches();
            return Value.of(fraction ? (long) Double.parseDouble(text) : byDefault);
        }
    }

    private static Value wholePart(Value.Numeric number, Call call) {
        BigInteger whole = number.toDecimal().toBigInteger();
        if (whole.bitLength() >= Long.SIZE) {
            throw call.needs("a number that fits in 64 bits", number);
        }
        return Value.of(whole.longValue());
    }

    private static Value toFloat(Value value, Call call) {
        double byDefault = call.number("default", 0);
        if (value instanceof Value.Numeric number) {
            return Value.of(number.toDouble());
        }
        String text = numberText(value, call);
        return Value.of(FLOAT.matcher(text).matches() ? Double.parseDouble(text) : byDefault);
    }

    private static String numberText(Value value, Call call) {
        if (value instanceof Value.Text text) {
            return WhiteSpace.trim(text.value());
        }
        throw call.needs("a text or a number", value);
    }
}
