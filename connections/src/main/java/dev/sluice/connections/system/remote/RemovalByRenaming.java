package dev.sluice.connections.system.remote;

import dev.sluice.connections.store.Fingerprint;
import dev.sluice.connections.store.Removal;
import dev.sluice.connections.system.file.disk.OwnNames;
import dev.sluice.connections.system.file.disk.Root;
import dev.sluice.connections.system.remote.store.Entry;
import dev.sluice.connections.system.remote.store.Outcome;
import dev.sluice.connections.system.remote.store.Precondition;
import dev.sluice.connections.system.remote.store.RenamingStore;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Removes sources by way of a hidden name that is made from the delivery's id. A file under that name shows that the
 * delivery's source has left its place, whatever has come there since.
 */
final class RemovalByRenaming implements Removal {
    private static final Logger LOG = LoggerFactory.getLogger(RemovalByRenaming.class);

    private final RemoteRoot root;
    private final RenamingStore store;

    RemovalByRenaming(RemoteRoot root, RenamingStore store) {
        this.root = root;
        this.store = store;
    }

    @Override
    public boolean detach(String path, Fingerprint expected, String token) {
        String source = root.normal(path);
        String hidden = hidden(source, token);
        Precondition unchanged = new Precondition.Unchanged(expected);
        Optional<Entry> detached = store.stat(hidden);
        if (detached.isEmpty()) {
            Optional<Entry> found = store.stat(source);
            if (found.isPresent()) {
                if (!unchanged.holdsFor(found)) {
                    return false;
                }
                store.hide(source, hidden);
                detached = store.stat(hidden);
            }
        }
        if (detached.isEmpty()) {
            root.requireTop();
            return true;
        }
        // Another file may have come just before the rename, and a crash may have followed it. So a repeat looks too.
        if (!detached.get().isFile() || unchanged.holdsFor(detached) || isOnlyRenamed(detached.get(), expected)) {
            return true;
        }
        putBack(hidden, source);
        return false;
    }

    @Override
    public boolean empty(String path, Fingerprint expected, String token) {
        String source = root.normal(path);
        boolean detached = detach(source, expected, token);
        if (detached && store.stat(hidden(source, token)).isPresent()) {
            RemovalInPlace.putEmpty(store, source, token, new Precondition.Absent());
        }
        return detached;
    }

    @Override
    public void purge(String path, String token) {
        store.delete(hidden(root.normal(path), token), new Precondition.Any());
    }

    @Override
    public void deleteFolderIfEmpty(String path) {
        RemovalInPlace.tidy(root, path);
    }

    @Override
    public void sync() {
        // A server cannot be asked to make a folder durable.
    }

    /** To put back a file whose time the rename itself has changed would have it loaded again, without end. */
    private boolean isOnlyRenamed(Entry detached, Fingerprint expected) {
        return detached.size() == expected.size() && store.renamingChangesVersion(RemoteRoot.parentOf(detached.path()));
    }

    private void putBack(String hidden, String source) {
        int number = 1;
        while (store.rename(hidden, RemoteRoot.numbered(source, number)) == Outcome.REFUSED) {
            number++;
        }
        if (number > 1) {
            LOG.warn(
                    "{} changed while it was being removed, and its name is taken again. It is now {}.",
                    root.uri(source),
                    root.uri(RemoteRoot.numbered(source, number)));
        }
    }

    private static String hidden(String source, String token) {
        return Root.folderOf(source) + OwnNames.PREFIX + OwnNames.digest(Root.nameOf(source), token) + ".removed";
    }
}
