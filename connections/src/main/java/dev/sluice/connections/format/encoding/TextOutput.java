package dev.sluice.connections.format.encoding;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.data.BadValueException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.UnavailableException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Writes text in an encoding, which need not be known until a character beyond ASCII comes. */
public final class TextOutput {
    private static final int MOST_AT_ONCE = 65_536;

    private final OutputStream out;
    private Writer writer;
    private CharsetEncoder checker;
    private boolean unicode;
    private @Nullable Supplier<Charset> pending;

    /** {@code out} is flushed by {@link #flush}, and never closed. */
    public TextOutput(OutputStream out, Charset charset) {
        if (!charset.canEncode()) {
            throw new InvalidException("Files cannot be written in " + charset + ". Choose another character-set.");
        }
        this.out = out;
        use(charset);
    }

    /** For an encoding that agrees with ASCII, and is costly to find out. */
    public static TextOutput judgedLater(OutputStream out, Supplier<Charset> charset) {
        TextOutput output = new TextOutput(out, UTF_8);
        output.pending = charset;
        return output;
    }

    /** Refuses text that the encoding lacks a character for. Text beyond ASCII must pass this before it is written. */
    public void check(String text) {
        if (pending != null) {
            flush();
            use(pending.get());
            pending = null;
        }
        if ((!unicode || hasSurrogate(text)) && !checker.canEncode(text)) {
            throw BadValueException.of(
                    text, "has a character that the file's character-set, " + checker.charset() + ", cannot hold.");
        }
    }

    public void write(CharSequence text) {
        try {
            // The writer makes two copies of what it is given.
            for (int start = 0; start < text.length(); start += MOST_AT_ONCE) {
                writer.append(text, start, Math.min(start + MOST_AT_ONCE, text.length()));
            }
        } catch (IOException failure) {
            throw unwritable(failure);
        }
    }

    public void flush() {
        try {
            writer.flush();
        } catch (IOException failure) {
            throw unwritable(failure);
        }
    }

    private void use(Charset charset) {
        writer = new OutputStreamWriter(out, charset.newEncoder());
        checker = charset.newEncoder();
        unicode = charset.name().startsWith("UTF-");
    }

    private static boolean hasSurrogate(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (Character.isSurrogate(text.charAt(i))) {
                return true;
            }
        }
        return false;
    }

    public static UnavailableException unwritable(IOException failure) {
        return new UnavailableException("The file cannot be written: " + failure.getMessage(), failure);
    }
}
