package dev.sluice.operations.tera.syntax;

import dev.sluice.connections.data.Values;
import dev.sluice.operations.tera.syntax.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts text into tokens. Comments, raw blocks and the trimming that {@code -} asks for end here. */
final class Lexer {
    private static final Pattern OPENING = Pattern.compile("\\{([{%#])(-?)");
    private static final Pattern RAW = Pattern.compile("\\s*+raw\\s*+(-?)%}");
    private static final Pattern END_RAW = Pattern.compile("\\{%(-?)\\s*+endraw\\s*+(-?)%}");
    private static final Pattern NUMBER = Pattern.compile("(0|[1-9][0-9]*+)(\\.[0-9]++)?");
    private static final List<String> PAIRS = List.of("==", "!=", "<=", ">=", "::", "}}", "%}");
    private static final String SINGLES = "+-*/%~|=<>()[],.";
    private static final String QUOTES = "\"'`";

    private final SourceText source;
    private final String text;
    private final List<Token> tokens = new ArrayList<>();
    private int at;

    private Lexer(SourceText source) {
        this.source = source;
        this.text = source.text();
    }

    static Tokens template(SourceText source) {
        Lexer lexer = new Lexer(source);
        lexer.readTemplate();
        return lexer.finish();
    }

    static Tokens expression(SourceText source) {
        Lexer lexer = new Lexer(source);
        while (lexer.skipSpace()) {
            lexer.readToken();
        }
        return lexer.finish();
    }

    private Tokens finish() {
        tokens.add(new Token(Kind.END, "", text.length()));
        return new Tokens(source, tokens);
    }

    private void readTemplate() {
        Matcher opening = OPENING.matcher(text);
        boolean trimNext = false;
        while (opening.find(at)) {
            addText(opening.start(), trimNext, !opening.group(2).isEmpty());
            at = opening.end();
            trimNext = switch (opening.group(1)) {
                case "#" -> skipComment(opening.start());
                case "{" -> readCode(opening.start(), "{{", "}}");
                default -> readTag(opening.start());
            };
        }
        addText(text.length(), trimNext, false);
    }

    private void addText(int end, boolean trimStart, boolean trimEnd) {
        String piece = text.substring(at, end);
        piece = trimStart ? WhiteSpace.trimStart(piece) : piece;
        piece = trimEnd ? WhiteSpace.trimEnd(piece) : piece;
        if (!piece.isEmpty()) {
            tokens.add(new Token(Kind.TEXT, piece, at));
        }
    }

    /** This and the next two tell whether the text that follows is to be trimmed. */
    private boolean skipComment(int start) {
        int end = text.indexOf("#}", at);
        if (end < 0) {
            throw notClosed(start, "{#", "#}");
        }
        boolean trimNext = end > at && text.charAt(end - 1) == '-';
        at = end + 2;
        return trimNext;
    }

    private boolean readTag(int start) {
        Matcher raw = RAW.matcher(text).region(at, text.length());
        if (!raw.lookingAt()) {
            return readCode(start, "{%", "%}");
        }
        at = raw.end();
        Matcher end = END_RAW.matcher(text);
        if (!end.find(at)) {
            throw notClosed(start, "{% raw %}", "{% endraw %}");
        }
        addText(end.start(), !raw.group(1).isEmpty(), !end.group(1).isEmpty());
        at = end.end();
        return !end.group(2).isEmpty();
    }

    private boolean readCode(int start, String opening, String closing) {
        tokens.add(new Token(Kind.SYMBOL, opening, start));
        while (skipSpace() && text.charAt(at) != '{') {
            boolean trimNext = text.charAt(at) == '-';
            int closingAt = trimNext ? at + 1 : at;
            if (text.startsWith(closing, closingAt)) {
                tokens.add(new Token(Kind.SYMBOL, closing, at));
                at = closingAt + closing.length();
                return trimNext;
            }
            readToken();
        }
        throw notClosed(start, opening, closing);
    }

    /** Tells whether anything is left. */
    private boolean skipSpace() {
        while (at < text.length() && WhiteSpace.includes(text.charAt(at))) {
            at++;
        }
        return at < text.length();
    }

    private void readToken() {
        int c = text.codePointAt(at);
        // Behind a dot, digits are a key: in a.0.1 there is no number 0.1.
        boolean key = !tokens.isEmpty() && tokens.get(tokens.size() - 1).is(".");
        if (c >= '0' && c <= '9' && !key) {
            Matcher number = NUMBER.matcher(text).region(at, text.length());
            add(Kind.NUMBER, number.lookingAt() ? number.end() : at + 1);
        } else if (isNamePart(c)) {
            add(Kind.NAME, endOfName());
        } else if (QUOTES.indexOf(c) >= 0) {
            readString((char) c);
        } else if (PAIRS.stream().anyMatch(pair -> text.startsWith(pair, at))) {
            add(Kind.SYMBOL, at + 2);
        } else if (SINGLES.indexOf(c) >= 0) {
            add(Kind.SYMBOL, at + 1);
        } else {
            String advice = "&!".indexOf(c) >= 0 ? " The logical operators are and, or and not." : "";
            throw source.mistake(at, Values.quoted(Character.toString(c)) + " has no meaning here." + advice);
        }
    }

    private void readString(char quote) {
        int end = text.indexOf(quote, at + 1);
        if (end < 0) {
            throw notClosed(at, String.valueOf(quote), String.valueOf(quote));
        }
        tokens.add(new Token(Kind.STRING, text.substring(at + 1, end), at));
        at = end + 1;
    }

    private int endOfName() {
        int end = at;
        while (end < text.length() && isNamePart(text.codePointAt(end))) {
            end = text.offsetByCodePoints(end, 1);
        }
        return end;
    }

    private static boolean isNamePart(int c) {
        return Character.isUnicodeIdentifierPart(c) && !Character.isIdentifierIgnorable(c);
    }

    private void add(Kind kind, int end) {
        tokens.add(new Token(kind, text.substring(at, end), at));
        at = end;
    }

    private TeraSyntaxException notClosed(int start, String opening, String closing) {
        return source.mistake(start, "This " + opening + " is never closed. End it with " + closing + ".");
    }
}
