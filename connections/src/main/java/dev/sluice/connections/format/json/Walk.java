package dev.sluice.connections.format.json;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.sluice.connections.failure.Place;
import dev.sluice.connections.format.Limits;
import dev.sluice.connections.format.json.Tokens.Token;
import dev.sluice.connections.format.typed.Literal;
import org.jspecify.annotations.Nullable;

/** Takes whole values out of tokens, within the limits on depth and on a record's size. */
final class Walk {
    private final Tokens tokens;
    private final String file;
    private final Limits limits;
    private int depth;
    private long recordLine;
    private long recordSize;

    Walk(Tokens tokens, String file, Limits limits) {
        this.tokens = tokens;
        this.file = file;
        this.limits = limits;
    }

    Token next() {
        Token token = tokens.next();
        if (token.opens() && ++depth > limits.depth()) {
            throw limits.tooDeep(here());
        } else if (token.closes()) {
            depth--;
        }
        return token;
    }

    /** The number of objects and arrays that are open. */
    int depth() {
        return depth;
    }

    Place here() {
        return Place.line(file, tokens.line());
    }

    /** Starts to count the size of a record, at the last token. */
    Place startRecord() {
        recordLine = tokens.line();
        recordSize = 0;
        return Place.line(file, recordLine);
    }

    /** The text of the last token, which counts towards the record. */
    String text() {
        String text = tokens.text();
        count(text.length());
        return text;
    }

    /** Passes over the rest of the value that starts with this token. */
    void skip(Token first) {
        leave(first.opens() ? depth - 1 : depth);
    }

    /** Passes over all tokens until no more than so many objects and arrays are open. */
    void leave(int outerDepth) {
        while (depth > outerDepth) {
            next();
        }
    }

    /** The value that starts with this token, as a cell. */
    @Nullable
    Object cell(Token first) {
        return switch (first) {
            case NULL -> null;
            case TRUE -> true;
            case FALSE -> false;
            case TEXT -> text();
            case NUMBER -> new Literal.Numeric(text());
            default -> new Literal.Nested(json(first));
        };
    }

    /** The value that starts with this token, as JSON on one line. Numbers keep their spelling. */
    String json(Token first) {
        int outerDepth = first.opens() ? depth - 1 : depth;
        StringBuilder json = new StringBuilder();
        append(first, json);
        for (Token last = first; depth > outerDepth; ) {
            Token token = next();
            if (!token.closes() && !last.opens() && last != Token.KEY) {
                json.append(',');
            }
            append(token, json);
            last = token;
        }
        return json.toString();
    }

    static void quote(String text, StringBuilder json) {
        JsonStringEncoder.getInstance().quoteAsString(text, json.append('"'));
        json.append('"');
    }

    private void append(Token token, StringBuilder json) {
        count(token == Token.NULL || token == Token.TRUE || token == Token.FALSE ? 5 : 1);
        switch (token) {
            case START_OBJECT -> json.append('{');
            case END_OBJECT -> json.append('}');
            case START_ARRAY -> json.append('[');
            case END_ARRAY -> json.append(']');
            case KEY -> {
                quote(text(), json);
                json.append(':');
            }
            case TEXT -> quote(text(), json);
            case NUMBER -> json.append(text());
            case TRUE -> json.append("true");
            case FALSE -> json.append("false");
            case NULL, END -> json.append("null");
        }
    }

    private void count(int characters) {
        recordSize += characters;
        if (recordSize > limits.recordSize()) {
            throw limits.tooLarge(Place.line(file, recordLine));
        }
    }
}
