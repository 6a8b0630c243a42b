package dev.sluice.connections.format.csv;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.failure.InvalidException;
import java.util.Optional;

/** The characters that give a file its structure. One that is not in use is {@link #NONE}. */
record Syntax(char delimiter, int quote, int escape, int comment) {
    /** Equal to no character, nor to the end of the input. */
    static final int NONE = -2;

    /** Those that are found without being told, from the least likely to be in a value to the most. */
    static final String USUAL_DELIMITERS = "\t;|,";

    /** Ctrl-Z, which old programs put after the last line. */
    static final String END_OF_FILE_MARK = "\u001A";

    static Syntax of(char delimiter, Arguments attributes) {
        int quote = code(attributes.get(CsvAttributes.QUOTE));
        int escape = code(attributes.get(CsvAttributes.ESCAPE));
        int comment = code(attributes.get(CsvAttributes.COMMENT));
        if (delimiter == quote || delimiter == escape || delimiter == comment) {
            throw new InvalidException("\"" + delimiter + "\" cannot be the delimiter-character and also the"
                    + " quote-character, escape-character or comment-character. Change one of them.");
        }
        return new Syntax(delimiter, quote, escape == quote ? NONE : escape, comment);
    }

    static boolean isLineEnd(int c) {
        return c == '\n' || c == '\r';
    }

    /** Whether the character means anything but itself in a field with no quotes around it. */
    boolean isSpecial(int c) {
        return c == delimiter || c == quote || c == escape || isLineEnd(c);
    }

    private static int code(Optional<Character> character) {
        return character.isPresent() ? character.get() : NONE;
    }
}
