package dev.sluice.operations.template.thymeleaf;

import dev.sluice.operations.template.engine.JsonPlace;
import java.io.IOException;
import java.io.Writer;
import java.nio.CharBuffer;

/** Passes a JSON document on, and knows whether it has come to the inside of a string. */
final class JsonOutput extends Writer {
    /** Its name in the context, which no expression can spell. */
    static final String VARIABLE = "sluice output";

    private final Writer out;
    private final JsonPlace place = new JsonPlace();

    JsonOutput(Writer out) {
        this.out = out;
    }

    boolean isInString() {
        return place.isInString();
    }

    @Override
    public void write(char[] text, int offset, int length) throws IOException {
        place.pass(CharBuffer.wrap(text, offset, length));
        out.write(text, offset, length);
    }

    @Override
    public void flush() throws IOException {
        out.flush();
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}
