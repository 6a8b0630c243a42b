package dev.sluice.connections.system.http;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.store.ByteContent;
import dev.sluice.connections.uri.DataUri;
import java.io.InputStream;
import java.time.Instant;
import java.util.Optional;

/** A URL as a target. It is never looked at, so each write finds it new. */
record Endpoint(DataUri uri, Url url) implements ByteContent {
    @Override
    public String name() {
        return url.name();
    }

    @Override
    public String parent() {
        String path =
                uri.isUrl() ? url.uri().getRawPath().substring(1) : uri.path().split("\\?", 2)[0];
        return path.substring(0, Math.max(path.lastIndexOf('/'), 0));
    }

    @Override
    public String absolutePath() {
        return url.address();
    }

    @Override
    public boolean exists() {
        return false;
    }

    @Override
    public InputStream open(Cancellation cancellation) {
        throw unreadable();
    }

    @Override
    public long size() {
        throw unreadable();
    }

    @Override
    public Optional<Instant> time(Moment moment) {
        return Optional.empty();
    }

    private InvalidException unreadable() {
        return new InvalidException(
                "What was sent to " + url + " cannot be read back. Give the step that sends it output-type: inputs.");
    }
}
