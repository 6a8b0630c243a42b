package dev.sluice.runner.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import java.net.URI;
import java.net.URLDecoder;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A request as guards and routes see it.
 *
 * @param method as it was sent, which need not be one that any route answers
 * @param body at most 64 KB
 */
public record Request(String method, URI uri, Headers headers, String body) {

    public Optional<String> header(String name) {
        return Optional.ofNullable(headers.getFirst(name));
    }

    public Fields query() {
        return Fields.parse(Objects.requireNonNullElse(uri.getRawQuery(), ""));
    }

    /** The body as a browser sends a form. */
    public Fields form() {
        return Fields.parse(body);
    }

    /** The body as a record with its names in snake case, unless there is none. */
    public <T> Optional<T> json(Class<T> type) {
        return body.isBlank() ? Optional.empty() : Json.read(body, type);
    }

    public Optional<String> cookie(String name) {
        return headers.getOrDefault("Cookie", List.of()).stream()
                .flatMap(header -> Stream.of(header.split(";", -1)))
                .map(String::strip)
                .filter(cookie -> cookie.startsWith(name + "="))
                .map(cookie -> cookie.substring(name.length() + 1))
                .findFirst();
    }

    public boolean is(Method wanted) {
        return (method.equals("HEAD") ? Method.GET.name() : method).equals(wanted.name());
    }

    /** The parts of the path, each decoded by itself, so that an encoded slash stays within its part. */
    public List<String> segments() {
        return split(Objects.requireNonNullElse(uri.getRawPath(), "")).stream()
                .map(segment -> URLDecoder.decode(segment.replace("+", "%2B"), UTF_8))
                .toList();
    }

    static List<String> split(String path) {
        return Stream.of(path.split("/", -1)).filter(part -> !part.isEmpty()).toList();
    }
}
