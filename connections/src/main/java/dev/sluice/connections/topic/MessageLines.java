package dev.sluice.connections.topic;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;

/** A pass over messages, as the bytes of JSON Lines. */
final class MessageLines extends InputStream {

    private static final int FILL_TO = 32_768;

    private final Snapshot.Pass messages;
    private final ValueFormat format;
    private InputStream ready = InputStream.nullInputStream();

    MessageLines(Snapshot.Pass messages, ValueFormat format) {
        this.messages = messages;
        this.format = format;
    }

    @Override
    public int read() throws IOException {
        return filled().read();
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        return filled().read(into, offset, length);
    }

    @Override
    public void close() {
        messages.close();
    }

    private InputStream filled() throws IOException {
        if (ready.available() == 0) {
            ByteArrayOutputStream lines = new ByteArrayOutputStream();
            while (lines.size() < FILL_TO) {
                Message message = messages.next();
                if (message == null) {
                    break;
                }
                format.writeLine(message, lines);
            }
            ready = new ByteArrayInputStream(lines.toByteArray());
        }
        return ready;
    }
}
