package dev.sluice.connections.format.json;

import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.encoding.TextInput;
import dev.sluice.connections.format.encoding.TextOutput;
import java.io.IOException;

/** The text of a well-formed array of objects, short of its closing bracket, so that more objects can follow. */
final class OpenArray {
    private static final int CHUNK = 8192;

    private OpenArray() {}

    static void copy(Format.Source file, TextOutput output) {
        try {
            long left = lengthOf(file);
            try (TextInput text = TextInput.open(file)) {
                char[] chunk = new char[CHUNK];
                for (int count = text.read(chunk); count >= 0 && left > 0; count = text.read(chunk)) {
                    output.write(new String(chunk, 0, (int) Math.min(count, left)));
                    left -= count;
                }
            }
        } catch (IOException failure) {
            throw TextInput.unreadable(file.name(), failure);
        }
    }

    /** The characters up to the end of the last element. */
    private static long lengthOf(Format.Source file) throws IOException {
        StringBuilder start = new StringBuilder();
        long position = 0;
        long last = 0;
        long beforeLast = 0;
        try (TextInput text = TextInput.open(file)) {
            char[] chunk = new char[CHUNK];
            for (int count = text.read(chunk); count >= 0; count = text.read(chunk)) {
                for (int i = 0; i < count; i++) {
                    position++;
                    if (chunk[i] > ' ') {
                        beforeLast = last;
                        last = position;
                        if (start.length() < 2) {
                            start.append(chunk[i]);
                        }
                    }
                }
            }
        }
        if (!"[{".contentEquals(start)) {
            throw Format.cannotAdd(file, "it is not an array of objects");
        }
        return beforeLast;
    }
}
