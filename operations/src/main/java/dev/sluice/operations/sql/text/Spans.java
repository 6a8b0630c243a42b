package dev.sluice.operations.sql.text;

import dev.sluice.connections.system.jdbc.script.SqlSyntax;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Parts a query into {@link Span}s, as the database will. */
final class Spans {
    /** Stands for a value. Unicode keeps it for such uses. */
    static final char MARK = '\uFFFF';

    private static final Pattern DOLLAR_TAG =
            Pattern.compile("\\$(?:[A-Za-z_[^\\x00-\\x7F\\uFFFF]][\\w[^\\x00-\\x7F\\uFFFF]]*+)?\\$");

    private final String text;
    private final Set<SqlSyntax> syntax;
    private final List<Span> spans = new ArrayList<>();

    /** A string on the line after {@code E'…'} continues it, by its rules. */
    private boolean afterEscapeString;

    private Spans(String text, Set<SqlSyntax> syntax) {
        this.text = text;
        this.syntax = syntax;
    }

    static List<Span> of(String text, Set<SqlSyntax> syntax) {
        return new Spans(text, syntax).split();
    }

    static boolean isInWord(char character) {
        return character == '_'
                || character == '$'
                || (character > 0x7F && character != MARK)
                || Character.isLetterOrDigit(character);
    }

    private List<Span> split() {
        int code = 0;
        int at = 0;
        while (at < text.length()) {
            Span span = spanAt(at);
            if (span == null) {
                afterEscapeString &= Character.isWhitespace(text.charAt(at));
                at = endOfToken(at);
            } else {
                spans.add(new Span(Span.Kind.CODE, "", text.substring(code, at), ""));
                spans.add(span);
                at += span.opening().length()
                        + span.body().length()
                        + span.closing().length();
                code = at;
            }
        }
        spans.add(new Span(Span.Kind.CODE, "", text.substring(code), ""));
        return spans;
    }

    /** A quote that starts with a letter or a dollar sign does not start within a name. */
    private int endOfToken(int start) {
        int at = start + 1;
        boolean name =
                isInWord(text.charAt(start)) && text.charAt(start) != '$' && !Character.isDigit(text.charAt(start));
        while (name && at < text.length() && isInWord(text.charAt(at))) {
            at++;
        }
        return at;
    }

    private @Nullable Span spanAt(int at) {
        if (startsLineComment(at)) {
            return lineComment(at);
        } else if (text.startsWith("/*", at)) {
            return blockComment(at);
        } else if (has(SqlSyntax.ESCAPE_STRINGS) && text.regionMatches(true, at, "E'", 0, 2)) {
            afterEscapeString = true;
            return quoted(at, 2, true);
        }
        return switch (text.charAt(at)) {
            case '\'' -> quoted(at, 1, afterEscapeString || has(SqlSyntax.BACKSLASH_ESCAPES));
            case '"' -> {
                afterEscapeString = false;
                yield quoted(at, 1, has(SqlSyntax.BACKSLASH_ESCAPES));
            }
            case '`' -> has(SqlSyntax.BACKTICK_NAMES) ? quoted(at, 1, false) : null;
            case '[' -> has(SqlSyntax.BRACKET_NAMES) ? until(Span.Kind.BRACKETED, at, "[", "]") : null;
            case '$' -> has(SqlSyntax.DOLLAR_QUOTES) ? dollarQuoted(at) : null;
            default -> null;
        };
    }

    private boolean startsLineComment(int at) {
        if (!has(SqlSyntax.HASH_COMMENTS)) {
            return text.startsWith("--", at) || (has(SqlSyntax.SLASH_COMMENTS) && text.startsWith("//", at));
        }
        return text.startsWith("#", at)
                || (text.startsWith("--", at) && (at + 2 == text.length() || text.charAt(at + 2) <= ' '));
    }

    private Span lineComment(int start) {
        int at = start;
        while (at < text.length() && text.charAt(at) != '\n' && text.charAt(at) != '\r') {
            at++;
        }
        return new Span(Span.Kind.COMMENT, "", text.substring(start, at), "");
    }

    private Span blockComment(int start) {
        int at = start + 2;
        int depth = 1;
        while (depth > 0 && at < text.length()) {
            boolean opens = has(SqlSyntax.NESTED_COMMENTS) && text.startsWith("/*", at);
            if (opens || text.startsWith("*/", at)) {
                depth += opens ? 1 : -1;
                at++;
            }
            at++;
        }
        return new Span(Span.Kind.COMMENT, "", text.substring(start, at), "");
    }

    private Span quoted(int start, int openingLength, boolean backslashes) {
        Span.Kind kind = backslashes ? Span.Kind.QUOTED_WITH_BACKSLASHES : Span.Kind.QUOTED;
        int first = start + openingLength;
        String opening = text.substring(start, first);
        String quote = text.substring(first - 1, first);
        for (int at = first; at < text.length(); at++) {
            if (text.startsWith(quote + quote, at) || (backslashes && text.charAt(at) == '\\')) {
                at++;
            } else if (text.startsWith(quote, at)) {
                return new Span(kind, opening, text.substring(first, at), quote);
            }
        }
        return new Span(kind, opening, text.substring(first), "");
    }

    private @Nullable Span dollarQuoted(int start) {
        Matcher tag = DOLLAR_TAG.matcher(text).region(start, text.length());
        return tag.lookingAt() ? until(Span.Kind.DOLLAR_QUOTED, start, tag.group(), tag.group()) : null;
    }

    private Span until(Span.Kind kind, int start, String opening, String closing) {
        int first = start + opening.length();
        int end = text.indexOf(closing, first);
        return end < 0
                ? new Span(kind, opening, text.substring(first), "")
                : new Span(kind, opening, text.substring(first, end), closing);
    }

    private boolean has(SqlSyntax feature) {
        return syntax.contains(feature);
    }
}
