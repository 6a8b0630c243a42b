package dev.sluice.connections.system.jdbc.postgres;

import dev.sluice.connections.data.BadValueException;
import java.util.Arrays;

/** Encodes rows in COPY's text format, as UTF-8, into one array that is used again and again. */
final class CopyBuffer {
    /** An escape takes two bytes, and no {@code char} takes more than three. */
    private static final int MOST_BYTES_FOR_A_CHAR = 3;

    private byte[] bytes = new byte[8192];
    private int length;

    /** The text, if PostgreSQL can hold it. */
    static String requireStorable(String text) {
        if (text.codePoints().anyMatch(point -> point == 0 || Character.getType(point) == Character.SURROGATE)) {
            throw unstorable(text);
        }
        return text;
    }

    byte[] bytes() {
        return bytes;
    }

    int length() {
        return length;
    }

    void clear() {
        length = 0;
    }

    /** Adds a field, and the tab behind it. */
    void field(String text) {
        int chars = text.length();
        byte[] out = reserve(chars * MOST_BYTES_FOR_A_CHAR + 1);
        int end = length;
        for (int i = 0; i < chars; i++) {
            char c = text.charAt(i);
            if (c >= ' ' && c < 0x80 && c != '\\') {
                out[end++] = (byte) c;
            } else {
                int point = text.codePointAt(i);
                end = point < 0x80 ? escape(text, c, end) : encode(text, point, end);
                i += Character.charCount(point) - 1;
            }
        }
        out[end++] = '\t';
        length = end;
    }

    void nullField() {
        byte[] out = reserve(3);
        out[length++] = '\\';
        out[length++] = 'N';
        out[length++] = '\t';
    }

    /** Turns the last field's tab into the end of the row. */
    void endRow() {
        bytes[length - 1] = '\n';
    }

    private int escape(String text, char c, int start) {
        int end = start;
        char letter = switch (c) {
            case '\0' -> throw unstorable(text);
            case '\t' -> 't';
            case '\n' -> 'n';
            case '\r' -> 'r';
            default -> c;
        };
        if (letter != c || c == '\\') {
            bytes[end++] = '\\';
        }
        bytes[end++] = (byte) letter;
        return end;
    }

    private int encode(String text, int point, int start) {
        int end = start;
        if (point < 0x800) {
            bytes[end++] = (byte) (0xC0 | (point >> 6));
        } else if (point < 0x10000) {
            if (Character.isSurrogate((char) point)) {
                throw unstorable(text);
            }
            bytes[end++] = (byte) (0xE0 | (point >> 12));
            bytes[end++] = continuation(point >> 6);
        } else {
            bytes[end++] = (byte) (0xF0 | (point >> 18));
            bytes[end++] = continuation(point >> 12);
            bytes[end++] = continuation(point >> 6);
        }
        bytes[end++] = continuation(point);
        return end;
    }

    private static byte continuation(int bits) {
        return (byte) (0x80 | (bits & 0x3F));
    }

    private byte[] reserve(int more) {
        if (bytes.length - length < more) {
            bytes = Arrays.copyOf(bytes, Math.max(bytes.length * 2, length + more));
        }
        return bytes;
    }

    private static BadValueException unstorable(String text) {
        String what = text.indexOf('\0') >= 0 ? "a NUL character" : "half of a surrogate pair";
        String start = text.length() > 60 ? text.substring(0, 60) + "…" : text;
        return new BadValueException("'" + start.replaceAll("[\\p{Cntrl}\\p{Cs}]", "?") + "' holds " + what
                + ", which PostgreSQL cannot store.");
    }
}
