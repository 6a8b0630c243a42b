package dev.sluice.runner.http;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Iterator;
import java.util.Optional;

/** Records as JSON, with names in snake case. A service that is only probed and scraped never loads it. */
final class Json {
    private static final ObjectMapper MAPPER = new ObjectMapper()
            .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private Json() {}

    static String write(Object value) {
        try {
            return MAPPER.writeValueAsString(value);
        } catch (JsonProcessingException notData) {
            throw new IllegalArgumentException("Cannot be written as JSON: " + value.getClass(), notData);
        }
    }

    /** As a list, an item at a time. After a failure the list is left open. */
    static void write(Iterator<?> items, OutputStream out) throws IOException {
        MAPPER.writer()
                .withoutFeatures(JsonGenerator.Feature.AUTO_CLOSE_TARGET, JsonGenerator.Feature.AUTO_CLOSE_JSON_CONTENT)
                .writeValue(out, items);
        out.write('\n');
    }

    static <T> Optional<T> read(String text, Class<T> type) {
        try {
            return Optional.ofNullable(MAPPER.readValue(text, type));
        } catch (JsonProcessingException malformed) {
            throw new BadRequest("The body is not the JSON that this path takes. Mend it, or send none.");
        }
    }
}
