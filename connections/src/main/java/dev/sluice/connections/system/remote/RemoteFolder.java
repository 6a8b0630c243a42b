package dev.sluice.connections.system.remote;

import dev.sluice.connections.store.ByteContent;
import dev.sluice.connections.store.ConnectionSettings;
import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.store.FileTransaction;
import dev.sluice.connections.store.Removal;
import dev.sluice.connections.store.WriteContext;
import dev.sluice.connections.system.remote.store.RemoteStore;
import dev.sluice.connections.system.remote.store.RenamingStore;
import dev.sluice.connections.uri.Glob;
import java.util.List;

/** A folder on another machine, which need not exist yet. */
public final class RemoteFolder implements FileConnection {
    private final RemoteRoot root;
    private final String tabularFileType;
    private final Reservations reservations = new Reservations();
    private final Leftovers leftovers;

    /** Closing the connection closes the store. */
    public RemoteFolder(ConnectionSettings settings, RemoteStore store) {
        this.root = new RemoteRoot(settings.name(), store);
        this.tabularFileType = settings.arguments().get(ConnectionSettings.TABULAR_FILE_TYPE);
        this.leftovers = new Leftovers(store);
    }

    @Override
    public String name() {
        return root.connection();
    }

    @Override
    public ByteContent resolve(String path) {
        return RemoteFile.unpinned(root, root.normal(path));
    }

    @Override
    public List<Match> select(Glob glob) {
        return new RemoteListing(root, glob).matches();
    }

    @Override
    public FileTransaction begin(WriteContext context) {
        return RemoteTransaction.begin(root, context, reservations, leftovers);
    }

    @Override
    public Removal removal() {
        return root.store() instanceof RenamingStore store && store.renamesSources()
                ? new RemovalByRenaming(root, store)
                : new RemovalInPlace(root);
    }

    @Override
    public boolean isFolder(String path) {
        return root.store().isFolder(root.normal(path));
    }

    @Override
    public String tabularFileType() {
        return tabularFileType;
    }

    @Override
    public String ping() {
        return root.store().ping();
    }

    @Override
    public void close() {
        root.store().close();
    }
}
