package dev.sluice.connections.system.http;

import static java.util.stream.Collectors.joining;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.uri.Urls;
import java.util.Arrays;
import java.util.stream.Stream;

/** A declared web server: where its paths start, and the headers that it alone is sent. */
record Server(Url base, Headers headers) {
    /** The URL of a path below the base, which may have a query. The base's own query comes first. */
    Url below(String path) {
        String[] pathAndQuery = path.split("#", 2)[0].split("\\?", 2);
        String own = pathAndQuery[0].replaceFirst("^/+", "");
        String whole = pathAndQuery[0].isEmpty() ? base.uri().getRawPath() : folder() + own;
        String query = Stream.concat(
                        Stream.ofNullable(base.uri().getRawQuery()),
                        Arrays.stream(pathAndQuery).skip(1))
                .filter(part -> !part.isEmpty())
                .collect(joining("&"));
        return Url.parse(base.root() + whole + "?" + query, InvalidException::new);
    }

    /** The URL of a request line's target. One that was copied from an API's manual may repeat the base's path. */
    Url target(String target) {
        if (Urls.isAbsolute(target)) {
            return Url.parse(target, DataException::new);
        }
        return below(target.startsWith(folder()) ? target.substring(folder().length() - 1) : target);
    }

    Headers headersFor(Url url) {
        return url.hasOriginOf(base) ? headers : Headers.NONE;
    }

    private String folder() {
        String path = base.uri().getRawPath();
        return path.endsWith("/") ? path : path + "/";
    }
}
