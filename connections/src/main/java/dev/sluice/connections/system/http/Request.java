package dev.sluice.connections.system.http;

import dev.sluice.connections.failure.InvalidException;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.function.Supplier;

/** One request. Its body can be read again, as a redirect may need. */
record Request(String method, Url url, Headers headers, Body body) {
    static final String GET = "GET";
    static final String HEAD = "HEAD";

    record Body(long length, Supplier<InputStream> bytes) {
        static final Body NONE = of(new byte[0]);

        static Body of(byte[] bytes) {
            return new Body(bytes.length, () -> new ByteArrayInputStream(bytes));
        }
    }

    static Request get(Url url) {
        return new Request(GET, url, Headers.NONE, Body.NONE);
    }

    /** Whether it asks for nothing to change. */
    boolean isSafe() {
        return method.equals(GET) || method.equals(HEAD);
    }

    Request with(Headers newHeaders) {
        return new Request(method, url, newHeaders, body);
    }

    /** The request that a redirect asks for. Headers that have once left their origin are gone for good. */
    Request redirected(int status, Url next) {
        Headers kept = next.hasOriginOf(url) ? headers : Headers.NONE;
        if (isSafe()) {
            return new Request(method, next, kept, body);
        }
        if (status == 303) {
            return new Request(GET, next, kept, Body.NONE);
        }
        if (status == 301 || status == 302) {
            // A browser would go on with a GET, whose success says nothing of the data.
            throw new InvalidException(this + " was answered with a redirect (" + status + ") to " + next
                    + ", which does not say that the request was taken. Use that URL, or see that the login is right.");
        }
        if (url.isSecure() && !next.isSecure()) {
            throw new InvalidException(
                    this + " was redirected to " + next + ". What is meant for TLS is not sent without it.");
        }
        return new Request(method, next, kept.over(headers.only(Headers.CONTENT_TYPE)), body);
    }

    @Override
    public String toString() {
        return method + " " + url;
    }
}
