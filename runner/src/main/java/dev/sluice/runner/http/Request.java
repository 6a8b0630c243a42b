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
 */
record Request(String method, URI uri, Headers headers) {

    Optional<String> header(String name) {
        return Optional.ofNullable(headers.getFirst(name));
    }

    boolean isHead() {
        return method.equals("HEAD");
    }

    boolean is(Method wanted) {
        return (isHead() ? Method.GET.name() : method).equals(wanted.name());
    }

    /** The parts of the path, each decoded by itself, so that an encoded slash stays within its part. */
    List<String> segments() {
        return split(Objects.requireNonNullElse(uri.getRawPath(), "")).stream()
                .map(segment -> URLDecoder.decode(segment.replace("+", "%2B"), UTF_8))
                .toList();
    }

    static List<String> split(String path) {
        return Stream.of(path.split("/", -1)).filter(part -> !part.isEmpty()).toList();
    }
}
