package dev.sluice.operations.template.engine;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Follows JSON text as it is written, to spell a value for the place that it comes to. */
public final class JsonPlace {
    private static final Pattern LITERAL =
            Pattern.compile("-?(0|[1-9][0-9]*+)(\\.[0-9]++)?([eE][+-]?[0-9]++)?|true|false");

    private boolean inString;
    private boolean escaped;

    public void pass(CharSequence text) {
        for (int i = 0; i < text.length(); i++) {
            char next = text.charAt(i);
            if (next == '"' && !escaped) {
                inString = !inString;
            }
            escaped = inString && next == '\\' && !escaped;
        }
    }

    public boolean isInString() {
        return inString;
    }

    /** A value outside quotes: a number or a boolean as it was typed, and any other text as a string. */
    public static String standing(@Nullable String text) {
        if (text == null) {
            return "null";
        }
        return LITERAL.matcher(text).matches() ? text : "\"" + Markup.JSON.escape(text) + "\"";
    }
}
