package dev.sluice.operations.unzip;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.store.ByteContent;
import dev.sluice.connections.store.Fingerprint;
import dev.sluice.connections.uri.DataUri;
import java.io.InputStream;
import java.time.Instant;
import java.util.Optional;

/**
 * An entry under its target's address, with its bytes in a private copy. Another archive may replace the target, or
 * another pipeline take it, before a later step reads it.
 */
record UnpackedFile(ByteContent target, ByteContent copy, Instant updateTime) implements ByteContent {
    @Override
    public DataUri uri() {
        return target.uri();
    }

    @Override
    public String name() {
        return target.name();
    }

    @Override
    public String parent() {
        return target.parent();
    }

    @Override
    public String absolutePath() {
        return target.absolutePath();
    }

    @Override
    public boolean exists() {
        return copy.exists();
    }

    /** Tells it from a namesake out of another archive. */
    @Override
    public Optional<Fingerprint> fingerprint() {
        return copy.pinned().fingerprint();
    }

    @Override
    public InputStream open(Cancellation cancellation) {
        return copy.open(cancellation);
    }

    @Override
    public long size() {
        return copy.size();
    }

    @Override
    public Optional<Instant> time(Moment moment) {
        return moment == Moment.UPDATED ? Optional.of(updateTime) : copy.time(moment);
    }
}
