package dev.sluice.runner.http;

import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** An answer. Text is made whole before any of it is sent, so a slow client holds up only its own connection. */
public record Reply(int status, Map<String, String> headers, Body body) {

    /** What follows the headers. */
    public sealed interface Body {}

    record Text(String text) implements Body {}

    record Streamed(Writing writing) implements Body {}

    /** The reply that takes this one's place. No thread waits for it. */
    record Later(CompletableFuture<Reply> reply) implements Body {}

    /** Writes a body of any size. If it fails, the connection is cut, so that no client takes a part for the whole. */
    public interface Writing {
        void writeTo(OutputStream out) throws IOException;
    }

    private record Failure(String error) {}

    public static Reply of(int status, String contentType, String body) {
        return new Reply(status, Map.of("Content-Type", contentType), new Text(body));
    }

    public static Reply html(int status, String page) {
        return of(status, "text/html; charset=utf-8", page);
    }

    /** A record, or a list of them, with its names in snake case. */
    public static Reply json(int status, Object value) {
        return of(status, "application/json", Json.write(value) + "\n");
    }

    public static Reply error(int status, String sentence) {
        return json(status, new Failure(sentence));
    }

    /** Sends the browser on with a GET. The location must be percent-encoded. */
    public static Reply redirect(String location) {
        return new Reply(303, Map.of("Location", location), new Text(""));
    }

    public static Reply streamed(String contentType, Writing writing) {
        return new Reply(200, Map.of("Content-Type", contentType), new Streamed(writing));
    }

    /** Answers when the future completes, with its status and headers. A failure is answered as a route's would be. */
    public static Reply later(CompletableFuture<Reply> reply) {
        return new Reply(202, Map.of(), new Later(reply));
    }

    /** Sets a header, such as {@code Set-Cookie}. {@code Cache-Control} is {@code no-store} unless it is set. */
    public Reply with(String header, String value) {
        if (value.chars().anyMatch(Character::isISOControl)) {
            throw new IllegalArgumentException("The header " + header + " holds a control character");
        }
        Map<String, String> more = new HashMap<>(headers);
        more.put(header, value);
        return new Reply(status, Map.copyOf(more), body);
    }
}
