package dev.sluice.operations.render;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;

/** Counts the bytes and the lines that pass through it, and keeps them if asked to. */
final class Measured extends FilterOutputStream {
    private final Optional<ByteArrayOutputStream> copy;
    private long size;
    private long lineEnds;
    private boolean withinLine;

    Measured(OutputStream out, boolean capture) {
        super(out);
        this.copy = capture ? Optional.of(new ByteArrayOutputStream()) : Optional.empty();
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        out.write(bytes, offset, length);
        copy.ifPresent(kept -> kept.write(bytes, offset, length));
        size += length;
        for (int i = offset; i < offset + length; i++) {
            withinLine = bytes[i] != '\n';
            lineEnds += withinLine ? 0 : 1;
        }
    }

    long size() {
        return size;
    }

    /** A last line counts whether or not it is ended. */
    long lines() {
        return lineEnds + (withinLine ? 1 : 0);
    }

    String captured() {
        return copy.map(kept -> kept.toString(UTF_8)).orElse("");
    }
}
