package dev.sluice.connections.system.jdbc.script;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.Place;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.encoding.TextInput;
import dev.sluice.connections.format.encoding.UndecodableException;
import java.io.IOException;

/** A script's characters, with a short view ahead. Those that are taken gather as the text of one statement. */
final class SqlText implements AutoCloseable {
    static final int END = -1;

    /** How far {@link #peek} sees. */
    static final int SIGHT = 128;

    private final Format.Source source;
    private final TextInput input;
    private final char[] buffer = new char[8192];
    private final StringBuilder taken = new StringBuilder();
    private int position;
    private int limit;
    private boolean ended;
    private long line = 1;

    SqlText(Format.Source source) {
        this.source = source;
        this.input = TextInput.open(source);
    }

    /** The character so many places ahead, or {@link #END}. */
    int peek(int ahead) {
        while (position + ahead >= limit && !ended) {
            fill();
        }
        return position + ahead < limit ? buffer[position + ahead] : END;
    }

    boolean isAt(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (peek(i) != text.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    /** Takes as many of so many characters as there are. */
    void take(int count) {
        for (int i = 0; i < count && peek(0) != END; i++) {
            char next = buffer[position++];
            taken.append(next);
            if (next == '\n' || (next == '\r' && peek(0) != '\n')) {
                line++;
            }
        }
        if (taken.length() > source.limits().recordSize()) {
            throw refusal(
                    place(),
                    "the statement is longer than the limit record-size. See that its quotes are"
                            + " closed, or raise that limit in the configuration.");
        }
    }

    void takeRestOfLine() {
        while (peek(0) != END && peek(0) != '\n' && peek(0) != '\r') {
            take(1);
        }
    }

    /** The number of characters taken since {@link #forget}. */
    int length() {
        return taken.length();
    }

    String taken(int from, int to) {
        return taken.substring(from, to);
    }

    void forget() {
        taken.setLength(0);
    }

    Place place() {
        return Place.line(source.name(), line);
    }

    static DataException refusal(Place place, String reason) {
        return new DataException(place + ": " + reason);
    }

    @Override
    public void close() {
        input.close();
    }

    private void fill() {
        System.arraycopy(buffer, position, buffer, 0, limit - position);
        limit -= position;
        position = 0;
        try {
            int count = input.read(buffer, limit, buffer.length - limit);
            ended = count < 0;
            limit += Math.max(0, count);
        } catch (UndecodableException fault) {
            throw refusal(place(), fault.getMessage());
        } catch (IOException failure) {
            throw TextInput.unreadable(source.name(), failure);
        }
    }
}
