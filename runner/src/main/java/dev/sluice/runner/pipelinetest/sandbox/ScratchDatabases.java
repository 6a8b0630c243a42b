package dev.sluice.runner.pipelinetest.sandbox;

import static java.util.Objects.requireNonNull;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.store.Connection;
import dev.sluice.connections.store.ConnectionSettings;
import dev.sluice.connections.system.jdbc.JdbcConnection;
import dev.sluice.connections.system.jdbc.JdbcKind;
import dev.sluice.connections.system.jdbc.duckdb.DuckDbDialect;
import dev.sluice.connections.system.jdbc.h2.H2Dialect;
import dev.sluice.connections.system.jdbc.sqlite.SqliteDialect;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;

/** Makes the embedded databases of a sandbox, in which SQL can open no other file and no server. */
final class ScratchDatabases {
    private static final String H2_FILE = ".mv.db";
    private static final String H2_BLANK = "blank";
    private static final String H2_USER = "pipeline";

    /** Only this process opens the file, so it needs no lock and no port. */
    private static final String H2_SETTINGS = ";DATABASE_TO_LOWER=TRUE;FILE_LOCK=NO";

    private final Path folder;
    private final ClassLoader plugins;
    private final Map<String, String> filesByUri = new HashMap<>();

    ScratchDatabases(Path folder, ClassLoader plugins) {
        this.folder = folder;
        this.plugins = plugins;
    }

    /** An embedded database keeps its engine, and so its SQL. Connections with one URI share their stand-in too. */
    Connection inPlaceOf(String name, String realUri) throws IOException {
        filesByUri.putIfAbsent(realUri, "./database-" + filesByUri.size());
        String file = requireNonNull(filesByUri.get(realUri));
        if (realUri.startsWith(SqliteDialect.PREFIX)) {
            return connect(name, SqliteDialect.PREFIX + file, Map.of("limit_attached", "0"));
        } else if (realUri.startsWith(DuckDbDialect.PREFIX)) {
            return connect(name, DuckDbDialect.PREFIX + file, Map.of("enable_external_access", "false"));
        }
        if (!Files.exists(folder.resolve(file + H2_FILE))) {
            Files.copy(blankH2(), folder.resolve(file + H2_FILE));
        }
        // The last lets H2 pass over those of Sluice's usual settings that only an administrator may make.
        return connect(
                name,
                H2Dialect.PREFIX + file + H2_SETTINGS,
                Map.of("user", H2_USER, "IGNORE_UNKNOWN_SETTINGS", "TRUE"));
    }

    /** H2 lets only administrators reach files, servers and Java code. This one has a user who may do all the rest. */
    private Path blankH2() {
        Path file = folder.resolve(H2_BLANK + H2_FILE);
        if (!Files.exists(file)) {
            String makeUser =
                    "create user if not exists %1$s password ''; grant alter any schema to %1$s".formatted(H2_USER);
            try (JdbcConnection administrator =
                    connect(H2_BLANK, H2Dialect.PREFIX + H2_BLANK + H2_SETTINGS, Map.of("INIT", makeUser))) {
                administrator.connectApart().close();
            } catch (SQLException failure) {
                throw new UnavailableException(
                        "A test cannot make its database in " + folder + ": " + failure.getMessage(), failure);
            }
        }
        return file;
    }

    private JdbcConnection connect(String name, String uri, Map<String, String> natives) {
        Arguments arguments = Arguments.none().with(ConnectionSettings.URI, uri).with(JdbcKind.NATIVES, natives);
        return new JdbcKind().create(new ConnectionSettings(name, arguments, folder, plugins));
    }
}
