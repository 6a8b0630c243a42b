package dev.sluice.connections.store;

import java.util.Collection;
import java.util.Set;

/** A connection that holds files in folders. Its paths have {@code /} between their names. */
public interface FileConnection extends Connection {

    @Override
    ByteContent resolve(String path);

    @Override
    FileTransaction begin(WriteContext context);

    boolean isFolder(String path);

    /** The extension that rows get when they become a file here. */
    String tabularFileType();

    /** False where what is written is only sent, and is never found again. Nothing is archived or parked there. */
    default boolean keepsFiles() {
        return true;
    }

    /** Those of the files that a process holds open for writing, where the system shows that. */
    default Set<ByteContent> openForWriting(Collection<ByteContent> files) {
        return Set.of();
    }
}
