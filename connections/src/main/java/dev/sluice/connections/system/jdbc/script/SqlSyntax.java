package dev.sluice.connections.system.jdbc.script;

/** The ways in which a database's SQL goes beyond the standard, as far as they bear on where a statement ends. */
public enum SqlSyntax {
    /** A backslash escapes the next character, in single and in double quotes. */
    BACKSLASH_ESCAPES,
    /** It does so in {@code E'…'}. */
    ESCAPE_STRINGS,
    /** {@code $$…$$} and {@code $tag$…$tag$}. */
    DOLLAR_QUOTES,
    BACKTICK_NAMES,
    BRACKET_NAMES,
    /** {@code #} starts a comment, {@code --} does so only before a space, and {@code /*!} holds code. */
    HASH_COMMENTS,
    /** {@code //} starts a comment. */
    SLASH_COMMENTS,
    NESTED_COMMENTS,
    /** {@code ?} is an operator, which a prepared statement must spell twice. */
    QUESTION_MARK_OPERATORS
}
