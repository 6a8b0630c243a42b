package dev.sluice.runner.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;

/** What {@code --json} prints. */
final class JsonOutput {

    private JsonOutput() {}

    /** An iterator is printed as a list, an item at a time. */
    static void print(Object value, PrintWriter out) {
        try {
            new ObjectMapper()
                    .writerWithDefaultPrettyPrinter()
                    .without(JsonGenerator.Feature.AUTO_CLOSE_TARGET)
                    .writeValue(out, value);
            out.write("\n");
        } catch (IOException unwritable) {
            throw new IllegalStateException(unwritable);
        }
    }
}
