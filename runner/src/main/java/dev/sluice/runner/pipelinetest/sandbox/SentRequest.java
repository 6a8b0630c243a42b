package dev.sluice.runner.pipelinetest.sandbox;

import dev.sluice.connections.uri.Urls;
import java.net.URI;

/** A request that was meant to change something on a web server. */
public record SentRequest(String method, URI url, String body) {
    @Override
    public String toString() {
        return method + " " + Urls.masked(url.toString());
    }
}
