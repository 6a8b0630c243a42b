package dev.sluice.connections.format.parquet;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.system.jdbc.duckdb.DuckDb;
import dev.sluice.connections.system.jdbc.duckdb.DuckDbErrors;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.duckdb.DuckDBConnection;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A private folder for one Parquet file, and a DuckDB that spills into it. */
final class Workshop implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Workshop.class);
    private static final String PREFIX = "sluice-parquet-";
    private static final Pattern OWNER = Pattern.compile(PREFIX + "(\\d{1,18})-\\d+");

    /** A process in another container may share the temporary folder, and seem to be dead. */
    private static final Duration STALE_AFTER = Duration.ofHours(12);

    private final Path folder;
    private @Nullable DuckDBConnection database;

    Workshop() throws IOException {
        Swept.once();
        this.folder = Files.createTempDirectory(PREFIX + ProcessHandle.current().pid() + "-");
    }

    /** Where a file is written. */
    Path product() {
        return folder.resolve("written.parquet");
    }

    /** Where a file is read. */
    Path file() {
        return folder.resolve("rows.parquet");
    }

    /** The file's path as SQL. */
    String quotedFile() {
        return quoted(file());
    }

    static String quoted(Path file) {
        return "'" + file.toString().replace("'", "''") + "'";
    }

    static String quotedName(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }

    DuckDBConnection database() throws SQLException {
        if (database == null) {
            database = DuckDb.inMemory(Map.of(
                    "temp_directory",
                    folder.resolve("spill").toString(),
                    "memory_limit",
                    "512MB",
                    "threads",
                    "2",
                    DuckDb.STREAMING,
                    "true"));
        }
        return database;
    }

    /** A fault of the machine is no fault of the data. {@code subject} starts the message. */
    SluiceException explain(String subject, SQLException failure) {
        String cause = DuckDbErrors.describe(failure)
                .replace(file().toString(), "it")
                .replace(product().toString(), "it")
                .lines()
                .findFirst()
                .orElse("");
        boolean machine = database == null || cause.contains("No space left") || cause.contains("Too many open files");
        return machine
                ? new UnavailableException(subject + ": " + cause, failure)
                : new DataException(subject + ": " + cause, failure);
    }

    @Override
    public void close() {
        try {
            if (database != null) {
                database.close();
            }
        } catch (SQLException failure) {
            LOG.debug("DuckDB did not close.", failure);
        }
        delete(folder);
    }

    private static void delete(Path folder) {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        } catch (IOException | UncheckedIOException failure) {
            LOG.debug("{} was not deleted.", folder, failure);
        }
    }

    /** Deletes what killed processes have left, once for each JVM. */
    private static final class Swept {
        static {
            try (DirectoryStream<Path> folders =
                    Files.newDirectoryStream(Path.of(System.getProperty("java.io.tmpdir")), PREFIX + "*")) {
                for (Path folder : folders) {
                    if (isAbandoned(folder)) {
                        delete(folder);
                    }
                }
            } catch (IOException failure) {
                LOG.debug("The temporary folder was not swept.", failure);
            }
        }

        static void once() {}

        private static boolean isAbandoned(Path folder) throws IOException {
            Matcher owner = OWNER.matcher(String.valueOf(folder.getFileName()));
            return owner.matches()
                    && ProcessHandle.of(Long.parseLong(owner.group(1))).isEmpty()
                    && Files.getLastModifiedTime(folder)
                            .toInstant()
                            .isBefore(Instant.now().minus(STALE_AFTER));
        }
    }
}
