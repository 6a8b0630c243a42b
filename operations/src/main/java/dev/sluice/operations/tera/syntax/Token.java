package dev.sluice.operations.tera.syntax;

import dev.sluice.connections.data.Values;

/** A word of the language. The text of a {@code STRING} is without its quotes. */
record Token(Kind kind, String text, int offset) {

    enum Kind {
        /** What stands outside the delimiters, already trimmed. */
        TEXT,
        NAME,
        NUMBER,
        STRING,
        /** An operator, a bracket, or a delimiter without its trimming mark. */
        SYMBOL,
        END
    }

    /** Whether it is this keyword or symbol. */
    boolean is(String word) {
        return (kind == Kind.NAME || kind == Kind.SYMBOL) && text.equals(word);
    }

    String description() {
        return switch (kind) {
            case END -> "the end";
            case STRING, TEXT -> "the text " + Values.quoted(text);
            case NAME, NUMBER, SYMBOL -> Values.quoted(text);
        };
    }
}
