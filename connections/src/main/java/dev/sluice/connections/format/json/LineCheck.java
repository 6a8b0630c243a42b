package dev.sluice.connections.format.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.failure.BadRecordException;
import dev.sluice.connections.failure.Place;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.Limits;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Optional;

/** Tells whether a value would be read as a line of JSON Lines, without making rows of it. */
public final class LineCheck {

    private final Format.Source source;
    private final JsonTokens.Parsers parsers;

    public LineCheck(Arguments attributes, Limits limits) {
        this.source = new Format.Source("value", InputStream::nullInputStream, attributes, limits);
        this.parsers = new JsonTokens.Parsers(source.name(), limits);
    }

    /** Why not, as a sentence; empty if it would. */
    public Optional<String> objectionTo(byte[] json) {
        if (json.length > source.limits().recordSize()) {
            return Optional.of(
                    source.limits().tooLarge(Place.line(source.name(), 1)).reason());
        }
        try {
            LineEntries.parse(UTF_8.newDecoder().decode(ByteBuffer.wrap(json)).toString(), 1, source, parsers);
            return Optional.empty();
        } catch (CharacterCodingException undecodable) {
            return Optional.of("Its bytes are not UTF-8.");
        } catch (BadRecordException malformed) {
            return Optional.of(malformed.reason());
        }
    }
}
