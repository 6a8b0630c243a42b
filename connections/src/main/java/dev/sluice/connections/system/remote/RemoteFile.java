package dev.sluice.connections.system.remote;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.store.ByteContent;
import dev.sluice.connections.store.ChangedException;
import dev.sluice.connections.store.Content;
import dev.sluice.connections.store.Fingerprint;
import dev.sluice.connections.system.file.disk.Root;
import dev.sluice.connections.system.remote.store.Entry;
import dev.sluice.connections.uri.DataUri;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/**
 * A file of a remote folder, or the place for one.
 *
 * @param pin the state in which it was found, if it is pinned
 */
record RemoteFile(RemoteRoot root, String path, Optional<Entry> pin) implements ByteContent {

    static RemoteFile unpinned(RemoteRoot root, String path) {
        return new RemoteFile(root, path, Optional.empty());
    }

    static RemoteFile pinnedTo(RemoteRoot root, Entry file) {
        return new RemoteFile(root, file.path(), Optional.of(file));
    }

    @Override
    public DataUri uri() {
        return root.uri(path);
    }

    @Override
    public String name() {
        return Root.nameOf(path);
    }

    @Override
    public String parent() {
        return RemoteRoot.parentOf(path);
    }

    @Override
    public String absolutePath() {
        return root.store().address(path);
    }

    @Override
    public boolean exists() {
        return root.file(path).isPresent();
    }

    @Override
    public Optional<Fingerprint> fingerprint() {
        return pin.map(Entry::fingerprint);
    }

    @Override
    public Content pinned() {
        return new RemoteFile(root, path, state());
    }

    @Override
    public boolean hasChanged() {
        return pin.isPresent() && !root.file(path).map(Entry::fingerprint).equals(fingerprint());
    }

    @Override
    public long size() {
        return state().orElseThrow(this::missing).size();
    }

    @Override
    public Optional<Instant> time(Moment moment) {
        return moment == Moment.UPDATED ? state().map(Entry::modified) : Optional.empty();
    }

    @Override
    public Duration timeGrain() {
        return root.store().timeGrain();
    }

    @Override
    public InputStream open(Cancellation cancellation) {
        return new RemoteInput(this, cancellation);
    }

    DataException missing() {
        return pin.isPresent()
                ? new ChangedException(uri())
                : new DataException(uri() + " does not exist: there is no file " + absolutePath() + ".");
    }

    @Override
    public String toString() {
        return uri().toString();
    }

    private Optional<Entry> state() {
        return pin.or(() -> root.file(path));
    }
}
