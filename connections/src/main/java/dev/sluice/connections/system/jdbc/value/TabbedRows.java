package dev.sluice.connections.system.jdbc.value;

import dev.sluice.connections.data.BadValueException;
import dev.sluice.connections.data.Converter;
import dev.sluice.connections.data.RowBatch;
import java.util.Arrays;
import java.util.List;

/** Encodes rows as UTF-8, in the text format of COPY and LOAD DATA, into one array that is used again and again. */
public final class TabbedRows {
    /** An escape takes two bytes, and no {@code char} takes more than three. */
    private static final int MOST_BYTES_FOR_A_CHAR = 3;

    private final boolean takesNul;
    private byte[] bytes = new byte[8192];
    private int length;

    private TabbedRows(boolean takesNul) {
        this.takesNul = takesNul;
    }

    public static TabbedRows withNul() {
        return new TabbedRows(true);
    }

    /** For a database whose text cannot hold the NUL character. */
    public static TabbedRows withoutNul() {
        return new TabbedRows(false);
    }

    /** Adds the values of a row, which is left open for more fields. */
    public void fields(RowBatch batch, int row, List<Converter> converters) {
        int column = 0;
        try {
            for (; column < converters.size(); column++) {
                Object value = batch.get(row, column);
                String text = value == null ? null : converters.get(column).toText(value);
                if (text == null) {
                    nullField();
                } else {
                    field(text);
                }
            }
        } catch (BadValueException e) {
            throw batch.refuse(row, column, e.getMessage());
        }
    }

    public byte[] bytes() {
        return bytes;
    }

    public int length() {
        return length;
    }

    public void clear() {
        length = 0;
    }

    /** Adds a field, and the tab behind it. */
    public void field(String text) {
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

    private void nullField() {
        byte[] out = reserve(3);
        out[length++] = '\\';
        out[length++] = 'N';
        out[length++] = '\t';
    }

    /** Turns the last field's tab into the end of the row. */
    public void endRow() {
        bytes[length - 1] = '\n';
    }

    private int escape(String text, char c, int start) {
        if (c == '\0' && !takesNul) {
            throw WholeText.unstorable(text);
        }
        int end = start;
        char letter = switch (c) {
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
                throw WholeText.unstorable(text);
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
}
