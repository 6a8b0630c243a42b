package dev.sluice.operations.tera.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** The parsers' place in a list of tokens, which ends with one of kind {@code END}. */
final class Tokens {
    private static final int MAX_NESTING = 64;

    private final SourceText source;
    private final List<Token> tokens;
    private int index;
    private int nesting;

    Tokens(SourceText source, List<Token> tokens) {
        this.source = source;
        this.tokens = tokens;
    }

    Token peek() {
        return peek(0);
    }

    Token peek(int ahead) {
        return tokens.get(Math.min(index + ahead, tokens.size() - 1));
    }

    Token next() {
        Token token = peek();
        index++;
        return token;
    }

    /** Passes over this keyword or symbol, if it comes next. */
    boolean accept(String word) {
        boolean found = peek().is(word);
        if (found) {
            index++;
        }
        return found;
    }

    void expect(String word) {
        if (!accept(word)) {
            throw unexpected("\"" + word + "\"");
        }
    }

    Token expect(Token.Kind kind, String wanted) {
        if (peek().kind() != kind) {
            throw unexpected(wanted);
        }
        return next();
    }

    /** Reads items up to {@code closing}, with commas between them and perhaps behind the last. */
    <T> List<T> commaSeparated(String closing, Supplier<T> item) {
        List<T> items = new ArrayList<>();
        while (!accept(closing)) {
            items.add(item.get());
            if (!accept(",") && !peek().is(closing)) {
                throw unexpected("\",\" or \"" + closing + "\"");
            }
        }
        return List.copyOf(items);
    }

    /** All of the parsers' recursion goes through here, so no input overflows the stack. */
    <T> T nested(Supplier<T> inner) {
        if (++nesting > MAX_NESTING) {
            throw mistake(peek(), "This is nested deeper than the limit of " + MAX_NESTING + " levels.");
        }
        T result = inner.get();
        nesting--;
        return result;
    }

    TeraSyntaxException unexpected(String wanted) {
        return mistake(peek(), "Expected " + wanted + ", but found " + peek().description() + ".");
    }

    TeraSyntaxException mistake(Token token, String reason) {
        return source.mistake(token.offset(), reason);
    }
}
