package dev.sluice.connections.format.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import dev.sluice.connections.failure.BadRecordException;
import dev.sluice.connections.failure.Place;
import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.format.Limits;
import dev.sluice.connections.format.encoding.TextInput;
import dev.sluice.connections.format.encoding.UndecodableException;
import java.io.IOException;
import java.io.Reader;
import java.util.regex.Pattern;

/** The tokens of one JSON value, with nothing behind it. */
final class JsonTokens implements Tokens {
    /** What Jackson says to programmers. */
    private static final Pattern ASIDE = Pattern.compile(
            "(?s):? enable `.*| \\(not recognized as one.*| \\((?:for \\w+ starting|start marker) at.*");

    private final JsonParser parser;
    private final Parsers parsers;
    private final long linesBefore;
    private boolean begun;

    /** Makes the tokens of one file, or of its lines. */
    static final class Parsers {
        private final String file;
        private final Limits limits;
        private final JsonFactory factory;

        Parsers(String file, Limits limits) {
            int longest = (int) Math.min(limits.recordSize(), Integer.MAX_VALUE - Short.MAX_VALUE);
            this.file = file;
            this.limits = limits;
            this.factory = JsonFactory.builder()
                    .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
                    .disable(JsonFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW)
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxStringLength(longest)
                            .maxNameLength(longest)
                            .maxNumberLength(longest)
                            .maxNestingDepth(Integer.MAX_VALUE)
                            .build())
                    .build();
        }

        Tokens of(Reader text) {
            try {
                return new JsonTokens(factory.createParser(text), this, 0);
            } catch (IOException failure) {
                throw TextInput.unreadable(file, failure);
            }
        }

        Tokens of(String text, long line) {
            try {
                return new JsonTokens(factory.createParser(text), this, line - 1);
            } catch (IOException failure) {
                throw TextInput.unreadable(file, failure);
            }
        }
    }

    private JsonTokens(JsonParser parser, Parsers parsers, long linesBefore) {
        this.parser = parser;
        this.parsers = parsers;
        this.linesBefore = linesBefore;
    }

    @Override
    public Token next() {
        boolean complete = begun && parser.getParsingContext().inRoot();
        begun = true;
        JsonToken token;
        try {
            token = parser.nextToken();
        } catch (JsonProcessingException malformed) {
            throw complete ? trailing() : explain(malformed);
        } catch (IOException failure) {
            throw explain(failure);
        }
        if (token == null) {
            return Token.END;
        }
        if (complete) {
            throw trailing();
        }
        return switch (token) {
            case START_OBJECT -> Token.START_OBJECT;
            case END_OBJECT -> Token.END_OBJECT;
            case START_ARRAY -> Token.START_ARRAY;
            case END_ARRAY -> Token.END_ARRAY;
            case FIELD_NAME -> Token.KEY;
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> Token.NUMBER;
            case VALUE_TRUE -> Token.TRUE;
            case VALUE_FALSE -> Token.FALSE;
            case VALUE_NULL -> Token.NULL;
            default -> Token.TEXT;
        };
    }

    @Override
    public String text() {
        try {
            return parser.getText();
        } catch (IOException failure) {
            throw explain(failure);
        }
    }

    @Override
    public long line() {
        return linesBefore + parser.currentTokenLocation().getLineNr();
    }

    @Override
    public void close() {
        try {
            parser.close();
        } catch (IOException failure) {
            throw TextInput.unreadable(parsers.file, failure);
        }
    }

    private BadRecordException trailing() {
        return new BadRecordException(
                here(),
                "More follows the end of the JSON value. Remove it; a file with one object on each line is read with the extension or media-type jsonl.");
    }

    private SluiceException explain(IOException failure) {
        if (failure instanceof StreamConstraintsException) {
            return parsers.limits.tooLarge(here());
        } else if (failure instanceof UndecodableException undecodable) {
            return new BadRecordException(here(), undecodable.getMessage());
        } else if (failure instanceof JsonProcessingException malformed) {
            String cause = String.valueOf(malformed.getOriginalMessage());
            return new BadRecordException(
                    here(),
                    malformed instanceof JsonEOFException || cause.startsWith("Unexpected end-of-input")
                            ? "The JSON stops in the middle of a value. It was cut short, or a quote or a bracket is not closed."
                            : "This is not valid JSON. " + ASIDE.matcher(cause).replaceFirst("") + ".");
        }
        return TextInput.unreadable(parsers.file, failure);
    }

    private Place here() {
        return Place.line(parsers.file, linesBefore + parser.currentLocation().getLineNr());
    }
}
