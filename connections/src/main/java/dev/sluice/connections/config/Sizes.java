package dev.sluice.connections.config;

import dev.sluice.connections.failure.InvalidException;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers of bytes as people write them: {@code 64MB} counts in thousands, {@code 1GiB} in 1024s. */
public final class Sizes {
    private static final Pattern SIZE = Pattern.compile("(\\d{1,15}(?:\\.\\d{1,9})?) ?(?:([kmgt])(i)?)?b");
    private static final String PREFIXES = "kmgt";

    private Sizes() {}

    static String inMegabytes(long bytes) {
        return BigDecimal.valueOf(bytes, 6).stripTrailingZeros().toPlainString() + " MB";
    }

    public static long parse(String text) {
        Matcher size = SIZE.matcher(text.strip().toLowerCase(Locale.ROOT));
        if (!size.matches()) {
            throw new InvalidException(
                    "\"" + text + "\" is not a size. Write a number with its unit, such as 64MB or 1GiB.");
        }
        int power = size.group(2) == null ? 0 : PREFIXES.indexOf(size.group(2)) + 1;
        BigDecimal unit =
                BigDecimal.valueOf(size.group(3) == null ? 1000 : 1024).pow(power);
        BigDecimal bytes = new BigDecimal(size.group(1)).multiply(unit);
        return bytes.min(BigDecimal.valueOf(Long.MAX_VALUE)).longValue();
    }
}
