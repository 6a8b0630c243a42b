package dev.sluice.connections.system.remote.store;

import dev.sluice.connections.store.Fingerprint;
import java.time.Instant;

/**
 * What is at a path.
 *
 * @param version changes when the file is written or replaced, be it by the same bytes: its modification time, and its
 *     ETag where it has one. It is the same from a stat, a listing and a read, and after a rename.
 */
public record Entry(String path, Kind kind, long size, Instant modified, String version) {

    /** Only files are read, and only folders are entered. */
    public enum Kind {
        FILE,
        FOLDER,
        /** A device, a pipe, or a link that is not followed. */
        OTHER
    }

    public static Entry folder(String path) {
        return new Entry(path, Kind.FOLDER, 0, Instant.EPOCH, "");
    }

    public boolean isFile() {
        return kind == Kind.FILE;
    }

    public Fingerprint fingerprint() {
        return new Fingerprint(size, version, "");
    }
}
