package dev.sluice.connections.format.csv;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.data.BadValueException;
import dev.sluice.connections.data.Values;
import dev.sluice.connections.data.text.Blanks;
import dev.sluice.connections.data.text.DatePattern;
import dev.sluice.connections.data.text.Numeral;
import dev.sluice.connections.format.TextAttributes;
import dev.sluice.connections.format.encoding.TextOutput;
import java.time.temporal.Temporal;
import java.util.Optional;
import java.util.Set;

/** Spells values as fields, so that reading them gives them back. */
final class Cells {
    private static final String FORMULA_STARTS = "=+-@\t\r";

    private final Syntax syntax;
    private final TextOutput output;
    private final boolean decimalComma;
    private final Optional<DatePattern> datePattern;
    private final Set<String> nullValues;
    private final boolean escapeFormulas;

    Cells(Syntax syntax, TextOutput output, Arguments attributes) {
        this.syntax = syntax;
        this.output = output;
        this.decimalComma = attributes.get(TextAttributes.DECIMAL_SEPARATOR).equals(Optional.of(','));
        this.datePattern = attributes.get(TextAttributes.DATE_FORMAT).map(DatePattern::new);
        this.nullValues = Set.copyOf(attributes.get(TextAttributes.NULL_VALUES));
        this.escapeFormulas = attributes.get(CsvAttributes.ESCAPE_FORMULAS);
    }

    /** A {@code telling} field is one from which a reader judges the layout: in the first line, or alone on its own. */
    void append(StringBuilder line, Object value, boolean telling) {
        String text = value instanceof String given ? guarded(given) : spell(value);
        boolean special = false;
        int allBits = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            special |= syntax.isSpecial(c);
            allBits |= c;
        }
        if (allBits >= 0x80) {
            output.check(text);
        }
        if (syntax.quote() == Syntax.NONE) {
            appendEscaped(line, text, special);
        } else if (special || wouldBeMisread(text) || (telling && wouldMislead(text))) {
            appendQuoted(line, text);
        } else {
            line.append(text);
        }
    }

    private String spell(Object value) {
        if (decimalComma && value instanceof Number) {
            return Values.text(value).replace('.', ',');
        }
        if (datePattern.isPresent() && value instanceof Temporal temporal) {
            return datePattern.get().write(temporal).orElseGet(() -> Values.text(value));
        }
        return Values.text(value);
    }

    /** A signed number starts as a formula does, and is harmless. */
    private String guarded(String text) {
        boolean formula = escapeFormulas
                && !text.isEmpty()
                && FORMULA_STARTS.indexOf(text.charAt(0)) >= 0
                && !(text.charAt(0) == '-' && Numeral.parse(text).isPresent());
        return formula ? "'" + text : text;
    }

    private boolean wouldBeMisread(String text) {
        return text.isEmpty()
                || text.charAt(0) == syntax.comment()
                || (!nullValues.isEmpty() && nullValues.contains(text));
    }

    private static boolean wouldMislead(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (Syntax.USUAL_DELIMITERS.indexOf(text.charAt(i)) >= 0) {
                return true;
            }
        }
        return Blanks.isBlank(text)
                || text.charAt(0) == '\uFEFF'
                || text.charAt(0) == '\0'
                || text.equals(Syntax.END_OF_FILE_MARK)
                || text.regionMatches(true, 0, "sep=", 0, "sep=".length());
    }

    private void appendQuoted(StringBuilder line, String text) {
        char quote = (char) syntax.quote();
        char escape = syntax.escape() == Syntax.NONE ? quote : (char) syntax.escape();
        line.append(quote);
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == quote || c == escape) {
                line.append(escape);
            }
            line.append(c);
        }
        line.append(quote);
    }

    private void appendEscaped(StringBuilder line, String text, boolean special) {
        if (wouldBeMisread(text) || (special && syntax.escape() == Syntax.NONE)) {
            throw BadValueException.of(text, "needs quotes around it to be read back, and quote-character is none.");
        }
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            boolean endsCrLf = c == '\n' && i > 0 && text.charAt(i - 1) == '\r';
            if (syntax.isSpecial(c) && !endsCrLf) {
                line.append((char) syntax.escape());
            }
            line.append(c);
        }
    }
}
