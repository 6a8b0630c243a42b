package dev.sluice.operations.sql.text;

/**
 * A part of a query in which the same rules hold throughout.
 *
 * @param opening the quote that starts it, such as {@code E'} or {@code $tag$}; empty for code and comments
 * @param body all between its quotes
 * @param closing empty too for a quote that is never closed
 */
record Span(Kind kind, String opening, String body, String closing) {

    enum Kind {
        CODE,
        COMMENT,
        /** A string or a name, in which the closing quote is doubled. */
        QUOTED,
        /** The same, and a backslash escapes the next character. */
        QUOTED_WITH_BACKSLASHES,
        BRACKETED,
        DOLLAR_QUOTED
    }
}
