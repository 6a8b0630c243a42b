package dev.sluice.connections.format.csv;

import dev.sluice.connections.format.encoding.TextInput;
import dev.sluice.connections.format.encoding.UndecodableException;
import java.io.IOException;
import java.io.Reader;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The stretch of a file that is being parsed. The parser scans its array directly, for speed.
 *
 * <p>Bytes that do not decode end the input as the end of the file does, and are kept as its {@link #fault}: looking
 * ahead must not report them before the parser has come to their line.
 */
final class CharWindow {
    static final int END = -1;

    private static final int FIRST_SIZE = 2048;
    private static final int FULL_SIZE = 65_536;

    char[] chars;
    int position;
    int end;

    private final Reader in;
    private final String name;
    private final int fullSize;
    private long discarded;
    private long line;
    private boolean exhausted;
    private @Nullable String fault;

    CharWindow(Reader in, String name) {
        this(in, name, FULL_SIZE);
    }

    CharWindow(Reader in, String name, int fullSize) {
        this.fullSize = fullSize;
        this.in = in;
        this.name = name;
        this.chars = new char[Math.min(FIRST_SIZE, fullSize)];
        this.line = 1;
    }

    /** Over a sample alone. */
    CharWindow(Sample sample, String name) {
        this.in = Reader.nullReader();
        this.fullSize = FULL_SIZE;
        this.name = name;
        this.chars = sample.text().toCharArray();
        this.end = chars.length;
        this.line = sample.line();
        this.exhausted = true;
    }

    /**
     * Text that lies ahead.
     *
     * @param line the number of its first line
     * @param complete whether it reaches the end of the file
     */
    record Sample(String text, long line, boolean complete) {}

    String name() {
        return name;
    }

    long line() {
        return line;
    }

    /** How many characters have been taken. */
    long offset() {
        return discarded + position;
    }

    Optional<String> fault() {
        return Optional.ofNullable(fault);
    }

    /** The next character, or {@link #END}. */
    int peek() {
        if (position == end) {
            fill();
        }
        return position < end ? chars[position] : END;
    }

    /** Takes the character that {@link #peek} gave, which is not a line end. */
    char take() {
        return chars[position++];
    }

    /** Takes the line end that {@link #peek} gave the start of. */
    String takeLineEnd() {
        line++;
        if (take() == '\n') {
            return "\n";
        }
        if (peek() != '\n') {
            return "\r";
        }
        position++;
        return "\r\n";
    }

    /** Moves to the start of that line, or to the end of the input. */
    void skipToLine(long number) {
        while (line < number && peek() != END) {
            if (Syntax.isLineEnd(peek())) {
                takeLineEnd();
            } else {
                position++;
            }
        }
    }

    /** Looks ahead as far as the window reaches, and takes nothing. */
    Sample sample() {
        do {
            fill();
        } while (!exhausted && chars.length < fullSize);
        return new Sample(new String(chars, position, end - position), line, exhausted && fault == null);
    }

    private void fill() {
        if (exhausted) {
            return;
        }
        char[] target = end == chars.length && chars.length < fullSize ? new char[fullSize] : chars;
        System.arraycopy(chars, position, target, 0, end - position);
        chars = target;
        discarded += position;
        end -= position;
        position = 0;
        try {
            while (end < chars.length && !exhausted) {
                int count = in.read(chars, end, chars.length - end);
                exhausted = count < 0;
                end += Math.max(count, 0);
            }
        } catch (UndecodableException undecodable) {
            exhausted = true;
            fault = undecodable.getMessage();
        } catch (IOException failure) {
            throw TextInput.unreadable(name, failure);
        }
    }
}
