package dev.sluice.connections.store;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.format.MediaType;
import java.io.OutputStream;

/** Writes files as hidden drafts, which take their names, whole, at the commit. Each path is written once. */
public interface FileTransaction extends Transaction {

    /** Missing folders are created. The stream reports its failures as {@link SluiceException}s; close it. */
    OutputStream write(String path, Placement placement);

    /** Says what will be written at the path, for a system that labels what it is sent. */
    default void declareType(String path, MediaType type) {}

    /** Puts the source's bytes at the path, untouched. */
    void copy(ByteContent source, String path, Placement placement);

    /** As {@link #copy}, for a source that is about to be removed: within one file system, no data is copied. */
    void adopt(ByteContent source, String path, Placement placement);

    /** The path itself if it is free, else {@code foo.2.csv} and so on. It is held until this transaction ends. */
    String vacantPath(String path);

    /**
     * Waits until no other transaction may append to the file, and until any append that a crash cut short is whole.
     * Call it before looking at a file to choose what to append.
     */
    void lockForAppend(String path);

    /** Deletes the drafts that an earlier try under this receipt, which never committed, left beside the path. */
    default void deleteDraftsBeside(String path) {}

    /** What happens to a file that is there already. */
    enum Placement {
        /** It is never overwritten, unless it is empty. Its being there is a {@link DataException}. */
        NEW,
        /** It gives way, at once. */
        REPLACE,
        /** The bytes follow its own. A missing file is created. */
        APPEND
    }
}
