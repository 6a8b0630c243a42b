package dev.sluice.connections.system.sftp.ssh;

import java.time.Instant;

/**
 * What a server tells of a name.
 *
 * @param modified in whole seconds
 */
public record Status(Type type, long size, Instant modified, int permissions) {

    /** What has the name. */
    public enum Type {
        FILE,
        FOLDER,
        LINK,
        OTHER
    }
}
