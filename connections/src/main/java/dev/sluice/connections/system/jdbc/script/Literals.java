package dev.sluice.connections.system.jdbc.script;

import dev.sluice.connections.failure.Place;
import java.util.Set;

/** Takes the parts of a script in which nothing counts as SQL: comments, strings and quoted names. */
record Literals(SqlText text, Set<SqlSyntax> syntax) {
    /** Returns whether a comment started here. */
    boolean takeComment() {
        boolean hashes = syntax.contains(SqlSyntax.HASH_COMMENTS);
        if ((text.isAt("--") && (!hashes || text.peek(2) <= ' '))
                || (hashes && text.isAt("#"))
                || (syntax.contains(SqlSyntax.SLASH_COMMENTS) && text.isAt("//"))) {
            text.takeRestOfLine();
            return true;
        }
        if (text.isAt("/*") && !isAtCodeInComment()) {
            takeBlockComment();
            return true;
        }
        return false;
    }

    /** Returns whether something quoted started here, which must not be within a word. */
    boolean takeQuoted() {
        int first = text.peek(0);
        if (first == '\'' || first == '"') {
            takeUntil(1, (char) first, syntax.contains(SqlSyntax.BACKSLASH_ESCAPES));
        } else if (syntax.contains(SqlSyntax.ESCAPE_STRINGS) && (text.isAt("E'") || text.isAt("e'"))) {
            takeUntil(2, '\'', true);
        } else if (first == '`' && syntax.contains(SqlSyntax.BACKTICK_NAMES)) {
            takeUntil(1, '`', false);
        } else if (first == '[' && syntax.contains(SqlSyntax.BRACKET_NAMES)) {
            takeUntil(1, ']', false);
        } else if (isAtCodeInComment()) {
            takeBlockComment();
        } else {
            return first == '$' && syntax.contains(SqlSyntax.DOLLAR_QUOTES) && takeDollarQuoted();
        }
        return true;
    }

    private boolean isAtCodeInComment() {
        return syntax.contains(SqlSyntax.HASH_COMMENTS) && (text.isAt("/*!") || text.isAt("/*M!"));
    }

    private void takeUntil(int opening, char closing, boolean backslashes) {
        Place start = text.place();
        text.take(opening);
        while (text.peek(0) != closing || text.peek(1) == closing) {
            requireMore(start, "quote");
            text.take(text.peek(0) == closing || (backslashes && text.peek(0) == '\\') ? 2 : 1);
        }
        text.take(1);
    }

    private boolean takeDollarQuoted() {
        StringBuilder opening = new StringBuilder("$");
        while (opening.length() < SqlText.SIGHT && isInTag(text.peek(opening.length()), opening.length())) {
            opening.append((char) text.peek(opening.length()));
        }
        if (text.peek(opening.length()) != '$') {
            return false;
        }
        String tag = opening + "$";
        Place start = text.place();
        text.take(tag.length());
        while (!text.isAt(tag)) {
            requireMore(start, "quote " + tag);
            text.take(1);
        }
        text.take(tag.length());
        return true;
    }

    /** {@code $1} is a parameter. */
    private static boolean isInTag(int character, int place) {
        return character == '_' || Character.isLetter(character) || (place > 1 && Character.isDigit(character));
    }

    private void takeBlockComment() {
        Place start = text.place();
        text.take(2);
        int depth = 1;
        while (depth > 0) {
            requireMore(start, "comment");
            if (text.isAt("*/")) {
                depth--;
                text.take(2);
            } else if (text.isAt("/*") && syntax.contains(SqlSyntax.NESTED_COMMENTS)) {
                depth++;
                text.take(2);
            } else {
                text.take(1);
            }
        }
    }

    private void requireMore(Place start, String what) {
        if (text.peek(0) == SqlText.END) {
            throw SqlText.refusal(start, "the " + what + " that opens here is never closed.");
        }
    }
}
