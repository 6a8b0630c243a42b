package dev.sluice.connections.data.text;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A number as it was written, taken apart.
 *
 * @param sign {@code +}, {@code -} or nothing
 * @param whole the digits before the mark, without what groups them
 * @param group what sets off the thousands, or {@link #NONE}
 * @param mark the point or comma that may be the decimal mark, or {@link #NONE}
 * @param exponent with its letter; empty when there is none
 */
public record Numeral(String sign, String whole, char group, char mark, String fraction, String exponent) {
    static final char NONE = 0;

    /** Arithmetic on longer numbers takes more than linear time, and no data has them. */
    static final int LONGEST = 1000;

    private static final String SEPARATORS = ".,' \u00A0\u202F\u2009\u2019";
    private static final Pattern EXPONENT = Pattern.compile("[eE][+-]?\\d{1,3}");

    /** Empty for text that is no number in any notation. */
    public static Optional<Numeral> parse(String written) {
        String text = Blanks.strip(written);
        if (text.isEmpty() || text.length() > LONGEST) {
            return Optional.empty();
        }
        String sign = switch (text.charAt(0)) {
            case '-', '\u2212' -> "-";
            case '+' -> "+";
            default -> "";
        };
        int end = sign.length();
        while (end < text.length() && (isDigit(text.charAt(end)) || SEPARATORS.indexOf(text.charAt(end)) >= 0)) {
            end++;
        }
        String digits = text.substring(sign.length(), end);
        String exponent = text.substring(end);
        if (digits.isEmpty()
                || !(exponent.isEmpty() || EXPONENT.matcher(exponent).matches())) {
            return Optional.empty();
        }
        return splitAtMark(sign, digits, exponent);
    }

    /** Whether the mark could as well set off thousands, as in {@code 1,234} and {@code 1.234}. */
    public boolean isAmbiguous() {
        return group == NONE && fraction.length() == 3 && exponent.isEmpty() && canLeadGroups(whole);
    }

    /** What this number, by itself, shows of its file. */
    public DecimalMark shows() {
        if (fraction.isEmpty() || isAmbiguous()) {
            return DecimalMark.UNKNOWN;
        }
        if (mark == ',') {
            return DecimalMark.COMMA;
        }
        return group == ',' ? DecimalMark.POINT_WITH_GROUPS : DecimalMark.POINT;
    }

    public BigDecimal value() {
        return new BigDecimal(sign + whole + "." + fraction + exponent);
    }

    /** The other reading of an ambiguous number. */
    Numeral asThousands() {
        return new Numeral(sign, whole + fraction, mark, NONE, "", "");
    }

    static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    private static Optional<Numeral> splitAtMark(String sign, String digits, String exponent) {
        int last = Math.max(digits.lastIndexOf('.'), digits.lastIndexOf(','));
        boolean marked = last >= 0 && digits.indexOf(digits.charAt(last)) == last;
        char mark = marked ? digits.charAt(last) : NONE;
        String whole = marked ? digits.substring(0, last) : digits;
        String fraction = marked ? digits.substring(last + 1) : "";
        if (leadingDigits(fraction) < fraction.length() || (whole.isEmpty() && fraction.isEmpty())) {
            return Optional.empty();
        }
        int lead = leadingDigits(whole);
        if (lead == whole.length()) {
            return Optional.of(new Numeral(sign, whole, NONE, mark, fraction, exponent));
        }
        if (!isGroupedInThrees(whole, lead)) {
            return Optional.empty();
        }
        char group = whole.charAt(lead);
        return Optional.of(
                new Numeral(sign, whole.replace(String.valueOf(group), ""), group, mark, fraction, exponent));
    }

    private static boolean isGroupedInThrees(String whole, int lead) {
        for (int i = lead; i < whole.length(); i++) {
            char c = whole.charAt(i);
            if ((i - lead) % 4 == 0 ? c != whole.charAt(lead) : !isDigit(c)) {
                return false;
            }
        }
        return (whole.length() - lead) % 4 == 0 && canLeadGroups(whole.substring(0, lead));
    }

    private static boolean canLeadGroups(String digits) {
        return !digits.isEmpty() && digits.length() <= 3 && digits.charAt(0) != '0';
    }

    private static int leadingDigits(String text) {
        int count = 0;
        while (count < text.length() && isDigit(text.charAt(count))) {
            count++;
        }
        return count;
    }
}
