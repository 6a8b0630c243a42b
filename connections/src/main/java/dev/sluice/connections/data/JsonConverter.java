package dev.sluice.connections.data;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import dev.sluice.connections.data.text.Blanks;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Converts to JSON. Text must already be one JSON value, and stays as it was written. */
final class JsonConverter implements Converter {
    private static final JsonFactory JSON = new JsonFactory();

    @Override
    public @Nullable Object convert(Object value) {
        if (value instanceof String text) {
            return Blanks.isBlank(text) ? null : checked(text);
        }
        String text = Values.text(value);
        if (value instanceof Number || value instanceof Boolean) {
            return checked(text);
        }
        // Of dates, times and bytes, only the backslash before the last needs an escape.
        return "\"" + text.replace("\\", "\\\\") + "\"";
    }

    private static String checked(String text) {
        try (JsonParser parser = JSON.createParser(text)) {
            parser.nextToken();
            parser.skipChildren();
            if (parser.nextToken() != null) {
                throw notJson(text);
            }
            return text;
        } catch (IOException malformed) {
            throw notJson(text);
        }
    }

    private static BadValueException notJson(String text) {
        return BadValueException.of(
                text, "is not JSON. The column holds one object, array, number, boolean, or text in double quotes.");
    }
}
