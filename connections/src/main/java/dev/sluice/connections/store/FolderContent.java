package dev.sluice.connections.store;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.format.MediaType;
import dev.sluice.connections.uri.DataUri;
import java.io.InputStream;
import java.time.Instant;
import java.util.Optional;

/**
 * A folder that a step sends on. It has an address and attributes, and refuses to be read.
 *
 * @param place what its connection resolves its path to
 */
public record FolderContent(ByteContent place) implements ByteContent {
    public static final MediaType MEDIA_TYPE = new MediaType("inode", "directory");

    @Override
    public DataUri uri() {
        return place.uri();
    }

    @Override
    public String name() {
        return place.name();
    }

    @Override
    public String parent() {
        return place.parent();
    }

    @Override
    public String absolutePath() {
        return place.absolutePath();
    }

    @Override
    public boolean exists() {
        return true;
    }

    @Override
    public boolean isAddressable() {
        return false;
    }

    @Override
    public InputStream open(Cancellation cancellation) {
        throw refusal();
    }

    @Override
    public long size() {
        throw refusal();
    }

    @Override
    public Optional<Instant> time(Moment moment) {
        return Optional.empty();
    }

    /** For a step that needs bytes or rows. */
    public InvalidException refusal() {
        return new InvalidException(uri() + " is a folder, which has no bytes or rows to read."
                + " Have the step before send on its files: for unzip, that is stream-type: split.");
    }
}
