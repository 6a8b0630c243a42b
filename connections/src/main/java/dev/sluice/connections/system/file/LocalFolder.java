package dev.sluice.connections.system.file;

import dev.sluice.connections.store.FileConnection;
import java.nio.file.Path;

/** A folder on the local disk, which need not exist yet. */
public abstract class LocalFolder implements FileConnection {

    public static LocalFolder of(String name, Path folder) {
        throw new UnsupportedOperationException();
    }
}
