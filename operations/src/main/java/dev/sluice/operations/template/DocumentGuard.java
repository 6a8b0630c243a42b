package dev.sluice.operations.template;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.format.Limits;
import dev.sluice.operations.template.engine.Markup;
import java.io.IOException;
import java.io.Writer;
import java.util.Locale;

/** Passes one document on, unless it grows too large, is given up, or has a character that its language lacks. */
final class DocumentGuard extends Writer {
    private final Writer out;
    private final String template;
    private final boolean xml;
    private final Limits limits;
    private final Cancellation cancellation;
    private long bytes;

    DocumentGuard(Writer out, String template, Markup markup, Limits limits, Cancellation cancellation) {
        this.out = out;
        this.template = template;
        this.xml = markup == Markup.XML;
        this.limits = limits;
        this.cancellation = cancellation;
    }

    @Override
    public void write(char[] text, int offset, int length) throws IOException {
        write(String.valueOf(text, offset, length));
    }

    @Override
    public void write(String text, int offset, int length) throws IOException {
        cancellation.check();
        bytes += length;
        for (int i = offset; i < offset + length; i++) {
            char next = text.charAt(i);
            if (next >= 0x80) {
                bytes += next < 0x800 || Character.isSurrogate(next) ? 1 : 2;
            } else if (xml && next < ' ' && next != '\t' && next != '\n' && next != '\r') {
                throw new DataException(String.format(
                        Locale.ROOT, "%s: XML cannot hold the control character U+%04X.", template, (int) next));
            }
        }
        if (bytes > limits.renderedSize()) {
            throw limits.tooMuchRendered(template);
        }
        out.write(text, offset, length);
    }

    @Override
    public void flush() {
        // Pebble flushes after each document, which would cost a system call for each record.
    }

    @Override
    public void close() {
        // Other documents follow.
    }
}
