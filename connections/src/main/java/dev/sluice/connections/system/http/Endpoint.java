package dev.sluice.connections.system.http;

import dev.sluice.connections.config.Secrets;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.store.ByteContent;
import dev.sluice.connections.store.Content;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.connections.uri.Urls;
import java.io.InputStream;
import java.time.Instant;
import java.util.Optional;

/**
 * A URL as a target. It is never looked at, so each write finds it new.
 *
 * @param known those of the configuration, any of which a URL may hold in any place
 */
record Endpoint(DataUri uri, Url url, Secrets known) implements ByteContent {
    private static final String HIDDEN_NAME = "hidden";

    static Endpoint at(String path, String connection, Url url, Secrets known) {
        String shown = Urls.masked(known.replaceUnmistakable(path, Urls.MASK));
        return new Endpoint(new DataUri(path, connection).shownAs(shown), url, known);
    }

    @Override
    public String name() {
        return known.replaceUnmistakable(url.name(), HIDDEN_NAME);
    }

    @Override
    public String parent() {
        String path =
                uri.isUrl() ? url.uri().getRawPath().substring(1) : uri.path().split("\\?", 2)[0];
        return known.replaceUnmistakable(path.substring(0, Math.max(path.lastIndexOf('/'), 0)), HIDDEN_NAME);
    }

    @Override
    public String absolutePath() {
        return url.address(known);
    }

    @Override
    public Content redacted() {
        return new Endpoint(uri.redacted(), url, known);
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
