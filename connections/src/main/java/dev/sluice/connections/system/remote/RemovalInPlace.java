package dev.sluice.connections.system.remote;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.store.Fingerprint;
import dev.sluice.connections.store.Removal;
import dev.sluice.connections.system.file.disk.OwnNames;
import dev.sluice.connections.system.file.disk.Root;
import dev.sluice.connections.system.remote.store.Draft;
import dev.sluice.connections.system.remote.store.Entry;
import dev.sluice.connections.system.remote.store.ExpiringStore;
import dev.sluice.connections.system.remote.store.Outcome;
import dev.sluice.connections.system.remote.store.Precondition;
import dev.sluice.connections.system.remote.store.RemoteStore;
import dev.sluice.connections.system.remote.store.RenamingStore;
import dev.sluice.connections.system.remote.store.Upload;
import java.util.List;
import java.util.Optional;
import org.slf4j.LoggerFactory;

/**
 * Removes sources from a store that cannot rename, by deleting each on the condition that it is unchanged. A repeat
 * after a crash tells a new file from the old by its version, which holds the time of its upload.
 */
final class RemovalInPlace implements Removal {
    private final RemoteRoot root;

    RemovalInPlace(RemoteRoot root) {
        this.root = root;
    }

    @Override
    public boolean detach(String path, Fingerprint expected, String token) {
        String source = root.normal(path);
        Precondition unchanged = new Precondition.Unchanged(expected);
        // A store's own condition may see only the bytes, or be ignored.
        Optional<Entry> found = look(source);
        return found.isEmpty()
                || (unchanged.holdsFor(found) && root.store().delete(source, unchanged) != Outcome.REFUSED);
    }

    @Override
    public boolean empty(String path, Fingerprint expected, String token) {
        String source = root.normal(path);
        Precondition unchanged = new Precondition.Unchanged(expected);
        Optional<Entry> found = look(source);
        if (found.isEmpty() || (found.get().isFile() && found.get().size() == 0)) {
            return true;
        }
        return unchanged.holdsFor(found) && putEmpty(root.store(), source, token, unchanged);
    }

    @Override
    public void purge(String path, String token) {
        // What was detached is gone.
    }

    @Override
    public void deleteFolderIfEmpty(String path) {
        tidy(root, path);
    }

    @Override
    public void sync() {
        // A store has done a thing by the time it answers.
    }

    private Optional<Entry> look(String source) {
        Optional<Entry> found = root.store().stat(source);
        if (found.isEmpty()) {
            root.requireTop();
        }
        return found;
    }

    static void tidy(RemoteRoot root, String folder) {
        try {
            if (root.store() instanceof RenamingStore store
                    && !root.normal(folder).isEmpty()) {
                store.deleteFolderIfEmpty(root.normal(folder));
            }
        } catch (SluiceException harmless) {
            LoggerFactory.getLogger(RemovalInPlace.class)
                    .debug("The folder {} stays: {}", root.uri(folder), harmless.getMessage());
        }
    }

    /** False if the precondition does not hold. */
    static boolean putEmpty(RemoteStore store, String path, String token, Precondition precondition) {
        String hidden = OwnNames.PREFIX + OwnNames.digest(Root.nameOf(path), token) + ".draft";

        Upload upload = store.upload(path, hidden, new Cancellation());
        Draft draft;
        try {
            draft = upload.finish();
        } catch (RuntimeException failure) {
            upload.abort();
            throw failure;
        }
        if (store.publish(draft, precondition) == Outcome.REFUSED) {
            store.discard(draft);
            return false;
        }
        if (store instanceof ExpiringStore expiring) {
            expiring.release(List.of(draft));
        }
        return true;
    }
}
