package dev.sluice.connections.system.remote;

import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.system.file.disk.Root;
import dev.sluice.connections.system.file.write.NewNames;
import dev.sluice.connections.system.remote.store.Entry;
import dev.sluice.connections.system.remote.store.RemoteStore;
import dev.sluice.connections.uri.DataUri;
import java.util.Optional;

/** A connection's store, and the paths within it. None leads out of it, whoever wrote it. */
record RemoteRoot(String connection, RemoteStore store) {

    /** The path as the store takes it. A leading slash is the top. Only an author can write one that leads above. */
    String normal(String path) {
        String normal = Root.normalise(path);
        String relative = normal.startsWith("/") ? normal.substring(1) : normal;
        if (Root.isOutside(relative) || path.indexOf('\0') >= 0) {
            throw new InvalidException(uri(path) + " would leave the folder of its connection. Declare a connection for"
                    + " the folder that it leads to.");
        }
        return relative;
    }

    DataUri uri(String path) {
        return new DataUri(path, connection);
    }

    Optional<Entry> file(String path) {
        return store.stat(path).filter(Entry::isFile);
    }

    /** Before a missing file counts as removed or published: the server may only have lost a disk for a while. */
    void requireTop() {
        if (!store.isFolder("")) {
            throw new UnavailableException("The folder of " + connection + ", " + store.address("")
                    + ", is missing. Have it mounted, or create it if it was removed.");
        }
    }

    /** The folder of a normal path, itself normal. */
    static String parentOf(String path) {
        return path.substring(0, Math.max(0, path.lastIndexOf('/')));
    }

    static String child(String folder, String name) {
        return folder.isEmpty() ? name : folder + "/" + name;
    }

    /** {@code foo.csv} for 1, then {@code foo.2.csv}. */
    static String numbered(String path, int number) {
        return Root.folderOf(path) + NewNames.numbered(Root.nameOf(path), number);
    }
}
