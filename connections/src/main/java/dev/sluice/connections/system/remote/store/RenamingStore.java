package dev.sluice.connections.system.remote.store;

/**
 * A store that renames files in one step. Its drafts are files with the hidden names that they were given, so those
 * that a crash left can be found and deleted.
 */
public interface RenamingStore extends RemoteStore {

    /** Renames within a folder, and is {@link Outcome#REFUSED} rather than overwrite. */
    Outcome rename(String from, String to);

    /** Renames within a folder, to a name that nothing else can have. It does nothing if the file is missing. */
    void hide(String path, String hidden);

    /** Whether a file of this folder gets another version by being renamed. It may take a while to find out. */
    boolean renamingChangesVersion(String folder);

    /** False if sources may not be renamed. They are then deleted where they are. */
    boolean renamesSources();

    /** Leaves a folder that holds anything. */
    void deleteFolderIfEmpty(String path);
}
