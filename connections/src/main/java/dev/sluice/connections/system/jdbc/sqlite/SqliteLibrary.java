package dev.sluice.connections.system.jdbc.sqlite;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sqlite.SQLiteJDBCLoader;

/**
 * Loads SQLite's native library without leaving a copy behind. The driver deletes its copy only at an orderly exit, so
 * each kill would add one to the temporary folder.
 */
public final class SqliteLibrary {
    private static final Logger LOG = LoggerFactory.getLogger(SqliteLibrary.class);
    private static final String FOLDER_PROPERTY = "org.sqlite.tmpdir";
    private static final String PREFIX = "sluice-sqlite-";
    private static final Duration STALE_AFTER = Duration.ofMinutes(1);

    private SqliteLibrary() {}

    /** Call this before opening a database. If it cannot load the library, the driver tries, and says why it fails. */
    public static void load() {
        Once.done();
    }

    private static void loadAndDelete() {
        String chosen = System.getProperty(FOLDER_PROPERTY);
        Path parent = Path.of(chosen == null ? System.getProperty("java.io.tmpdir") : chosen);
        try {
            Path folder = Files.createTempDirectory(parent, PREFIX);
            System.setProperty(FOLDER_PROPERTY, folder.toString());
            try {
                SQLiteJDBCLoader.initialize();
            } finally {
                System.setProperty(FOLDER_PROPERTY, parent.toString());
                delete(folder);
            }
            sweep(parent);
        } catch (Exception e) {
            LOG.debug("SQLite's library was not loaded from a folder of its own.", e);
        }
    }

    /** What is left by a kill during the load, and on systems that do not let a loaded library be deleted. */
    private static void sweep(Path parent) throws IOException {
        Instant limit = Instant.now().minus(STALE_AFTER);
        try (DirectoryStream<Path> folders = Files.newDirectoryStream(parent, PREFIX + "[0-9]*")) {
            for (Path folder : folders) {
                if (Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)
                        && Files.getLastModifiedTime(folder).toInstant().isBefore(limit)) {
                    delete(folder);
                }
            }
        }
    }

    private static void delete(Path folder) {
        try {
            try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "sqlite-*sqlitejdbc*")) {
                for (Path file : files) {
                    Files.delete(file);
                }
            }
            Files.delete(folder);
        } catch (IOException e) {
            LOG.debug("{} is in use, or another user's.", folder, e);
        }
    }

    /** The JVM initialises a class once, and makes other threads wait for that. */
    private static final class Once {
        static {
            loadAndDelete();
        }

        static void done() {}
    }
}
