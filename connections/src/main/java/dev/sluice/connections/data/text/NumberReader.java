package dev.sluice.connections.data.text;

import java.math.BigDecimal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads the numbers of one column, by the decimal mark that the user named or that its file shows. */
public final class NumberReader {
    /** A longer run of digits is an identifier: no 64-bit integer is sure to hold it. */
    public static final int MOST_WHOLE_DIGITS = 18;

    /** Four groups set off by points are more often an IP address than a thousand millions. */
    private static final int MOST_GROUPED_DIGITS = 9;

    private final Evidence evidence;
    private final boolean told;
    private @Nullable DecimalMark known;

    public NumberReader(Optional<Character> decimalSeparator, Evidence evidence) {
        this.evidence = evidence;
        this.told = decimalSeparator.isPresent();
        this.known = decimalSeparator
                .map(mark -> mark == ',' ? DecimalMark.COMMA : DecimalMark.POINT_WITH_GROUPS)
                .orElse(null);
    }

    /**
     * Checks, without allocating, for a number that is already in plain notation: {@code -12.50} and not {@code +012,5}.
     *
     * @return the index of its point, its length when it has none, or -1 for any other text
     */
    public int plainPoint(String text) {
        int length = text.length();
        int start = length > 0 && text.charAt(0) == '-' ? 1 : 0;
        int point = endOfDigits(text, start);
        if (point == start || length > Numeral.LONGEST) {
            return -1;
        }
        boolean zeroFirst = text.charAt(start) == '0';
        if (point == length) {
            return zeroFirst && length > 1 ? -1 : length;
        }
        boolean plain = text.charAt(point) == '.'
                && point + 1 < length
                && endOfDigits(text, point + 1) == length
                && !(zeroFirst && point - start > 1);
        if (!plain || known == DecimalMark.COMMA) {
            return -1;
        }
        boolean ambiguous = length - point == 4 && point - start <= 3 && !zeroFirst;
        return ambiguous && !isDecimalPoint(mark('.')) ? -1 : point;
    }

    /** Reads text that is known to be meant as a number. */
    public BigDecimal read(String text) throws UnreadableException {
        if (plainPoint(text) >= 0) {
            return new BigDecimal(text);
        }
        Optional<Numeral> numeral = Numeral.parse(text);
        if (numeral.isEmpty()) {
            throw new UnreadableException("is not a number.");
        }
        return settle(numeral.get()).value();
    }

    /** The number, if the text is surely one and would lose nothing by becoming one. {@link #read} accepts all these. */
    public Optional<Numeral> recognise(String text) {
        Optional<Numeral> written = Numeral.parse(text).filter(numeral -> !looksLikeACode(numeral));
        if (written.isEmpty()) {
            return written;
        }
        try {
            return Optional.of(settle(written.get())).filter(this::isConfirmed);
        } catch (UnreadableException inDoubt) {
            return Optional.empty();
        }
    }

    private static boolean looksLikeACode(Numeral numeral) {
        String whole = numeral.whole();
        return numeral.sign().equals("+")
                || (whole.length() > 1 && whole.charAt(0) == '0')
                || whole.length() > MOST_WHOLE_DIGITS
                || (numeral.mark() != Numeral.NONE && numeral.fraction().isEmpty());
    }

    /** {@code 1,2} may be a list and {@code 912 345 678} a telephone number, unless the file says otherwise. */
    private boolean isConfirmed(Numeral numeral) {
        if (numeral.mark() == ',') {
            return mark(',') == DecimalMark.COMMA;
        }
        if (numeral.mark() == '.' || numeral.group() == Numeral.NONE) {
            return true;
        }
        return switch (numeral.group()) {
            case '.' -> numeral.whole().length() <= MOST_GROUPED_DIGITS && mark('.') == DecimalMark.COMMA;
            case ',' -> mark(',') == DecimalMark.POINT_WITH_GROUPS;
            // Spreadsheets group with spaces that do not break, and people type plain ones.
            case '\u00A0', '\u202F' -> mark(',') == DecimalMark.COMMA;
            default -> false;
        };
    }

    private Numeral settle(Numeral numeral) throws UnreadableException {
        if (numeral.isAmbiguous()) {
            return choose(numeral);
        }
        if (numeral.mark() == ',' || numeral.group() == '.') {
            if (mark(',').isPoint()) {
                throw contradiction("point");
            }
        } else if (numeral.mark() == '.' || numeral.group() == ',') {
            DecimalMark mark = numeral.group() == ',' ? mark(',') : known;
            if (mark == DecimalMark.COMMA) {
                throw contradiction("comma");
            }
        }
        return numeral;
    }

    private Numeral choose(Numeral numeral) throws UnreadableException {
        DecimalMark mark = mark(numeral.mark());
        boolean comma = numeral.mark() == ',';
        if (comma ? mark == DecimalMark.COMMA : isDecimalPoint(mark)) {
            return numeral;
        }
        if (mark == (comma ? DecimalMark.POINT_WITH_GROUPS : DecimalMark.COMMA)) {
            return numeral.asThousands();
        }
        throw new UnreadableException(
                "could be " + numeral.value() + " or " + numeral.asThousands().value()
                        + ", and nothing shows which. Set decimal-separator to \",\" or \".\".");
    }

    private UnreadableException contradiction(String mark) {
        return new UnreadableException(
                told
                        ? "is not a number with a decimal " + mark + ", which decimal-separator asks for."
                        : "does not agree with other numbers, which were read with a decimal " + mark
                                + ". Correct it, or set decimal-separator.");
    }

    private DecimalMark mark(char seen) {
        if (known == null) {
            known = evidence.decimalMark(seen);
        }
        return known;
    }

    /** The point is the standard, so it needs no evidence for it, only none against. */
    private static boolean isDecimalPoint(DecimalMark mark) {
        return mark.isPoint() || mark == DecimalMark.UNKNOWN;
    }

    private static int endOfDigits(String text, int from) {
        int end = from;
        while (end < text.length() && Numeral.isDigit(text.charAt(end))) {
            end++;
        }
        return end;
    }
}
