package dev.sluice.runner.http;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import java.util.HashMap;
import java.util.Map;

/** A whole answer, made before any of it is sent, so that a slow client holds up nothing but its own connection. */
record Reply(int status, Map<String, String> headers, String body) {

    static Reply of(int status, String contentType, String body) {
        return new Reply(status, Map.of("Content-Type", contentType), body);
    }

    /** A record, or a list of them, with its names in snake case. */
    static Reply json(int status, Object value) {
        try {
            return of(status, "application/json", Json.MAPPER.writeValueAsString(value) + "\n");
        } catch (JsonProcessingException notData) {
            throw new IllegalArgumentException("Cannot be written as JSON: " + value.getClass(), notData);
        }
    }

    static Reply error(int status, String sentence) {
        return json(status, new Failure(sentence));
    }

    Reply with(String header, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(header, value);
        return new Reply(status, Map.copyOf(more), body);
    }

    private record Failure(String error) {}

    /** Apart, so that a service that is only probed and scraped does not load Jackson. */
    private static final class Json {
        static final ObjectMapper MAPPER =
                new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);
    }
}
