package dev.sluice.runner.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.PrintWriter;

/** What {@code --json} prints. */
final class JsonOutput {

    private JsonOutput() {}

    static void print(Object value, PrintWriter out) {
        try {
            out.write(new ObjectMapper().writerWithDefaultPrettyPrinter().writeValueAsString(value) + "\n");
        } catch (JsonProcessingException unwritable) {
            throw new IllegalStateException(unwritable);
        }
    }
}
