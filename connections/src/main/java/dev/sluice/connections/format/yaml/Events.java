package dev.sluice.connections.format.yaml;

import dev.sluice.connections.failure.BadRecordException;
import dev.sluice.connections.failure.Place;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.encoding.MeteredReader;
import dev.sluice.connections.format.encoding.TextInput;
import dev.sluice.connections.format.encoding.UndecodableException;
import dev.sluice.connections.format.json.Tokens.Token;
import java.io.IOException;
import java.io.Reader;
import java.util.Iterator;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.Tag;

/** The parser's events, one at a time, with its failures given a place. */
final class Events implements AutoCloseable {
    private static final Pattern NUMBER = Pattern.compile("-?(?:0|[1-9]\\d*+)(?:\\.\\d++)?(?:[eE][+-]?\\d++)?");
    private static final int BUFFER = 16_384;

    private final Format.Source source;
    private final MeteredReader text;
    private final Iterator<Event> events;
    private long line = 1;

    Events(Reader in, Format.Source source) {
        this.source = source;
        // The parser takes four bytes for each character of the value that it is on.
        this.text = new MeteredReader(in, source.limits().recordSize() / Integer.BYTES);
        LoadSettings settings = LoadSettings.builder()
                .setCodePointLimit(Integer.MAX_VALUE)
                .setBufferSize(BUFFER)
                .build();
        this.events = new Parse(settings).parseReader(text).iterator();
    }

    /** Only what JSON would call a number is one, so that {@code 0870} and {@code +351912345678} stay text. */
    static Token sortOf(ScalarEvent scalar) {
        boolean resolved = scalar.getTag()
                .map(tag -> !tag.equals(Tag.STR.getValue()) && tag.startsWith(Tag.PREFIX))
                .orElse(scalar.isPlain());
        if (!resolved) {
            return Token.TEXT;
        }
        return switch (scalar.getValue()) {
            case "", "~", "null", "Null", "NULL" -> Token.NULL;
            case "true", "True", "TRUE" -> Token.TRUE;
            case "false", "False", "FALSE" -> Token.FALSE;
            default -> NUMBER.matcher(scalar.getValue()).matches() ? Token.NUMBER : Token.TEXT;
        };
    }

    /** Null at the end. */
    @Nullable
    Event next() {
        try {
            if (!events.hasNext()) {
                return null;
            }
            Event event = events.next();
            text.setBack();
            moveTo(event.getStartMark());
            return event;
        } catch (MarkedYamlEngineException malformed) {
            moveTo(malformed.getProblemMark());
            throw refusal("This is not valid YAML: " + malformed.getProblem() + ".");
        } catch (YamlEngineException failure) {
            if (failure.getCause() instanceof MeteredReader.Overrun) {
                throw source.limits().tooLarge(place());
            } else if (failure.getCause() instanceof UndecodableException undecodable) {
                throw refusal("Here or below: " + undecodable.getMessage());
            }
            throw refusal("Here or below, this is not valid YAML: " + failure.getMessage() + ".");
        }
    }

    Place place() {
        return Place.line(source.name(), line);
    }

    BadRecordException refusal(String reason) {
        return new BadRecordException(place(), reason);
    }

    @Override
    public void close() {
        try {
            text.close();
        } catch (IOException failure) {
            throw TextInput.unreadable(source.name(), failure);
        }
    }

    private void moveTo(Optional<Mark> mark) {
        mark.ifPresent(at -> line = at.getLine() + 1L);
    }
}
