package dev.sluice.connections.format.encoding;

import dev.sluice.connections.failure.BadRecordException;
import dev.sluice.connections.failure.Place;
import dev.sluice.connections.format.Format;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The lines of a file, with any line end, each within the limit on a record's size. */
public final class TextLines implements AutoCloseable {
    private final Format.Source source;
    private final TextInput text;
    private final char[] buffer = new char[8192];
    private int position;
    private int end;
    private boolean afterReturn;
    private long number;

    public TextLines(Format.Source source) {
        this.source = source;
        this.text = TextInput.open(source);
    }

    /** The next line without its end, or null. */
    public @Nullable String next() {
        number++;
        if (afterReturn && hasMore() && buffer[position] == '\n') {
            position++;
        }
        afterReturn = false;
        StringBuilder line = new StringBuilder(0);
        while (hasMore()) {
            int start = position;
            while (position < end && buffer[position] != '\n' && buffer[position] != '\r') {
                position++;
            }
            if (line.length() + position - start > source.limits().recordSize()) {
                throw source.limits().tooLarge(Place.line(source.name(), number));
            }
            line.append(buffer, start, position - start);
            if (position < end) {
                afterReturn = buffer[position++] == '\r';
                return line.toString();
            }
        }
        return line.isEmpty() ? null : line.toString();
    }

    /** Of the last line, from 1. */
    public long number() {
        return number;
    }

    @Override
    public void close() {
        text.close();
    }

    private boolean hasMore() {
        try {
            if (position == end) {
                position = 0;
                end = Math.max(0, text.read(buffer));
            }
            return position < end;
        } catch (UndecodableException fault) {
            throw new BadRecordException(Place.line(source.name(), number), fault.getMessage());
        } catch (IOException failure) {
            throw TextInput.unreadable(source.name(), failure);
        }
    }
}
