package dev.sluice.connections.system.jdbc.sqlite;

import dev.sluice.connections.system.jdbc.session.NativeLibraries;
import java.nio.file.Files;
import java.nio.file.Path;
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
    private static final String FILES = "sqlite-*sqlitejdbc*";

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
                NativeLibraries.delete(folder, FILES);
            }
            NativeLibraries.sweep(parent, PREFIX + "[0-9]*", FILES);
        } catch (Exception e) {
            LOG.debug("SQLite's library was not loaded from a folder of its own.", e);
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
