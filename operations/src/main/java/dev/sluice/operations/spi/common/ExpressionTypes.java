package dev.sluice.operations.spi.common;

import dev.sluice.connections.config.ValueType;
import dev.sluice.connections.config.ValueTypes;
import java.util.Locale;

/** The arguments that hold the text of a Tera expression. */
public final class ExpressionTypes {
    /** It may stand in <code>{{ }}</code>, as it would in a text. */
    public static final ValueType<String> EXPRESSION = ValueTypes.verbatim("expression", ExpressionTypes::bare);

    /** An expression where a boolean is expected, so {@code yes} and {@code no} are booleans rather than names. */
    public static final ValueType<String> CONDITION = EXPRESSION.map(text -> switch (text.toLowerCase(Locale.ROOT)) {
        case "true", "yes" -> "true";
        case "false", "no" -> "false";
        default -> text;
    });

    private ExpressionTypes() {}

    private static String bare(String text) {
        String trimmed = text.strip();
        boolean inBraces = trimmed.lastIndexOf("{{") == 0 && trimmed.endsWith("}}");
        return inBraces ? trimmed.substring(2, trimmed.length() - 2) : text;
    }
}
