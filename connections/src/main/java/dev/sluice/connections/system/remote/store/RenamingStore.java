package dev.sluice.connections.system.remote.store;

/**
 * A store that renames files in one step. Its drafts are files with the hidden names that they were given, so those
 * that a crash left can be found and deleted.
 */
public interface RenamingStore extends RemoteStore {

    /** Renames within a folder, and is {@link Outcome#REFUSED} rather than overwrite. */
    Outcome rename(String from, String to);

    /** False if sources may not be renamed, or would get another version by it. They are then deleted where they are. */
    boolean renamesSources();

    /** Leaves a folder that holds anything. */
    void deleteFolderIfEmpty(String path);
}
