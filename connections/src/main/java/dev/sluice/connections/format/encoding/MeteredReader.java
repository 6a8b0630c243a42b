package dev.sluice.connections.format.encoding;

import java.io.IOException;
import java.io.Reader;

/** Stops a parser that has no limit of its own from taking an endless value into memory. */
public final class MeteredReader extends Reader {
    /** What a parser may have read ahead. */
    private static final int SLACK = 1 << 17;

    private final Reader in;
    private final long most;
    private long taken;

    /** The parser took more than the most since the meter was last set back. */
    public static final class Overrun extends IOException {}

    public MeteredReader(Reader in, long most) {
        this.in = in;
        this.most = most;
    }

    /** Call this when the parser has given out what it took. */
    public void setBack() {
        taken = 0;
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        if (taken - SLACK > most) {
            throw new Overrun();
        }
        int count = in.read(target, offset, length);
        taken += count;
        return count;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
