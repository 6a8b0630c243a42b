package dev.sluice.connections.system.file.write;

import dev.sluice.connections.store.FileTransaction;
import java.nio.file.Path;

/**
 * A hidden file that is to become its target, or the end of it.
 *
 * @param size the bytes of content in it; known once it is whole
 */
record Draft(Path file, Path target, FileTransaction.Placement placement, long size) {

    Draft withSize(long bytes) {
        return new Draft(file, target, placement, bytes);
    }

    boolean isAppend() {
        return placement == FileTransaction.Placement.APPEND;
    }
}
