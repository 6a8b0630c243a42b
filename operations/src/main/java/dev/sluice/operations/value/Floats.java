package dev.sluice.operations.value;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;

/** Writes floating-point numbers with the fewest digits that read back the same, which Java 17 does not always do. */
final class Floats {
    private static final int MOST_WHOLE_DIGITS = 16;
    private static final int MOST_LEADING_ZEROS = 4;

    private Floats() {}

    /** With no exponent and no needless fraction: {@code 2}, {@code 0.0000001}. */
    static String plain(double value) {
        if (Double.isInfinite(value)) {
            return value > 0 ? "inf" : "-inf";
        }
        String text = NumberOutput.toString(value, true);
        if (text.indexOf('E') >= 0) {
            return new BigDecimal(text).stripTrailingZeros().toPlainString();
        }
        return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
    }

    /** With a fraction or an exponent, so that it is read back as a float: {@code 2.0}, {@code 1e-7}. */
    static String json(double value) {
        if (!Double.isFinite(value)) {
            return "null";
        }
        String plain = plain(value);
        BigDecimal digits = new BigDecimal(plain).stripTrailingZeros();
        int wholeDigits = digits.precision() - digits.scale();
        if (wholeDigits <= MOST_WHOLE_DIGITS && wholeDigits >= -MOST_LEADING_ZEROS) {
            return plain.indexOf('.') < 0 ? plain + ".0" : plain;
        }
        int exponent = wholeDigits - 1;
        return digits.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }
}
