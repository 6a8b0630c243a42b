package dev.sluice.connections.system.jdbc.session;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Clears away the copies of native libraries that drivers unpack, and delete only at an orderly exit. */
public final class NativeLibraries {
    private static final Logger LOG = LoggerFactory.getLogger(NativeLibraries.class);

    /** A younger copy may be one that another process is about to load. */
    private static final Duration STALE_AFTER = Duration.ofMinutes(1);

    private NativeLibraries() {}

    /**
     * Deletes what is left by a kill during a load, and on systems that do not let a loaded library be deleted.
     *
     * @param copies a glob for the files, or for the folders that hold them
     * @param within a glob for what may be deleted in such a folder
     */
    public static void sweep(Path parent, String copies, String within) {
        Instant limit = Instant.now().minus(STALE_AFTER);
        try (DirectoryStream<Path> found = Files.newDirectoryStream(parent, copies)) {
            for (Path copy : found) {
                if (Files.getLastModifiedTime(copy, LinkOption.NOFOLLOW_LINKS)
                        .toInstant()
                        .isBefore(limit)) {
                    delete(copy, within);
                }
            }
        } catch (IOException | DirectoryIteratorException e) {
            LOG.debug("{} was not swept.", parent, e);
        }
    }

    /** Deletes a file, or a folder in which all files match {@code within}. */
    public static void delete(Path copy, String within) {
        try {
            if (Files.isDirectory(copy, LinkOption.NOFOLLOW_LINKS)) {
                try (DirectoryStream<Path> files = Files.newDirectoryStream(copy, within)) {
                    for (Path file : files) {
                        Files.delete(file);
                    }
                }
            }
            Files.delete(copy);
        } catch (IOException e) {
            LOG.debug("{} is in use, or another user's.", copy, e);
        }
    }
}
