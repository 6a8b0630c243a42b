package dev.sluice.runner.http;

/** The methods that routes answer. A {@code HEAD} request is answered by the route for {@code GET}. */
public enum Method {
    GET,
    POST,
    DELETE
}
