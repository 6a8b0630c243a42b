package dev.sluice.connections.system.jdbc.duckdb;

import dev.sluice.connections.system.jdbc.session.NativeLibraries;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Loads DuckDB's native library without leaving its 60 MB behind at a kill. The driver cannot be given a folder: it
 * unpacks into the JVM's temporary one. So the copy is deleted as soon as it is loaded.
 */
final class DuckDbLibrary {
    private static final Logger LOG = LoggerFactory.getLogger(DuckDbLibrary.class);
    private static final String COPIES = "libduckdb_java[0-9]*.so";
    private static final Pattern MAPPED_COPY = Pattern.compile("/(libduckdb_java\\d+\\.so)$");
    private static final Path MAPPINGS = Path.of("/proc/self/maps");

    private DuckDbLibrary() {}

    static void load() throws SQLException {
        if (Once.FAILURE.isPresent()) {
            throw new SQLException(
                    "DuckDB's native library cannot be loaded (" + Once.FAILURE.get() + "). See that the temporary"
                            + " folder has room and allows programs to run, and start Sluice again.");
        }
    }

    private static Optional<String> loadAndDelete() {
        Path folder = Path.of(System.getProperty("java.io.tmpdir"));
        NativeLibraries.sweep(folder, COPIES, COPIES);
        try {
            Class.forName("org.duckdb.DuckDBNative");
        } catch (ClassNotFoundException | LinkageError e) {
            return Optional.of(
                    String.valueOf(Objects.requireNonNullElse(e.getCause(), e).getMessage()));
        }
        ownCopy().ifPresent(name -> NativeLibraries.delete(folder.resolve(name), COPIES));
        return Optional.empty();
    }

    /** Where the system does not tell, a later start sweeps it. */
    private static Optional<String> ownCopy() {
        try (Stream<String> mappings = Files.lines(MAPPINGS, StandardCharsets.ISO_8859_1)) {
            return mappings.map(MAPPED_COPY::matcher)
                    .filter(Matcher::find)
                    .map(found -> found.group(1))
                    .findFirst();
        } catch (IOException | UncheckedIOException e) {
            LOG.debug("The copy of DuckDB's library was not found.", e);
            return Optional.empty();
        }
    }

    /** The JVM initialises a class once, and makes other threads wait for that. */
    private static final class Once {
        static final Optional<String> FAILURE = loadAndDelete();
    }
}
