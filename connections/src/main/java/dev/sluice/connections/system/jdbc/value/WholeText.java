package dev.sluice.connections.system.jdbc.value;

import dev.sluice.connections.data.BadValueException;
import org.jspecify.annotations.Nullable;

/** Stops text that is not Unicode, of which a driver would make question marks. */
public final class WholeText {
    private WholeText() {}

    /** The value, unless it is text with half of a surrogate pair in it. */
    public static @Nullable Object require(@Nullable Object value) {
        if (value instanceof String text) {
            for (int i = 0; i < text.length(); i++) {
                if (Character.isSurrogate(text.charAt(i)) && Character.isBmpCodePoint(text.codePointAt(i++))) {
                    throw unstorable(text);
                }
            }
        }
        return value;
    }

    /** For a database whose text cannot hold the NUL character either. */
    public static String requireWithoutNul(String text) {
        if (text.indexOf('\0') >= 0) {
            throw unstorable(text);
        }
        require(text);
        return text;
    }

    static BadValueException unstorable(String text) {
        String what = text.indexOf('\0') >= 0 ? "a NUL character" : "half of a surrogate pair";
        return BadValueException.of(
                text.replaceAll("\\p{Cs}", "?"), "holds " + what + ", which the database cannot store.");
    }
}
