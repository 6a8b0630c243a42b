package dev.sluice.connections.store;

/**
 * Tells one state of a file or table from another, without reading it.
 *
 * @param size bytes of a file, rows of a table
 * @param version changes with the content, and survives a faithful copy: a file's modification time
 * @param identity tells a replacement from the original: a file's inode. Empty where the system has none.
 */
public record Fingerprint(long size, String version, String identity) {

    /** Whether this could be a copy of the other, as after a move to another disk. */
    public boolean looksLike(Fingerprint other) {
        return size == other.size && version.equals(other.version);
    }
}
