package dev.sluice.runner.pipelinetest.sandbox;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.store.Connection;
import dev.sluice.connections.store.ConnectionSettings;
import dev.sluice.connections.system.jdbc.JdbcKind;
import dev.sluice.connections.system.jdbc.duckdb.DuckDbDialect;
import dev.sluice.connections.system.jdbc.h2.H2Dialect;
import dev.sluice.connections.system.jdbc.sqlite.SqliteDialect;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** Makes the embedded databases of a sandbox. Each file comes into being when it is first used. */
final class ScratchDatabases {
    private final Path folder;
    private final ClassLoader plugins;
    private final Map<String, Integer> numbersByUri = new HashMap<>();

    ScratchDatabases(Path folder, ClassLoader plugins) {
        this.folder = folder;
        this.plugins = plugins;
    }

    /** An embedded database keeps its engine, and so its SQL. Connections with one URI share their stand-in too. */
    Connection inPlaceOf(String name, String realUri) {
        numbersByUri.putIfAbsent(realUri, numbersByUri.size());
        String file = "./database-" + numbersByUri.get(realUri);
        Arguments arguments = Arguments.none();
        if (realUri.startsWith(SqliteDialect.PREFIX)) {
            arguments = arguments.with(ConnectionSettings.URI, SqliteDialect.PREFIX + file);
        } else if (realUri.startsWith(DuckDbDialect.PREFIX)) {
            arguments = arguments
                    .with(ConnectionSettings.URI, DuckDbDialect.PREFIX + file)
                    .with(JdbcKind.NATIVES, Map.of("enable_external_access", "false"));
        } else {
            arguments = arguments.with(ConnectionSettings.URI, H2Dialect.PREFIX + file + ";DATABASE_TO_LOWER=TRUE");
        }
        return new JdbcKind().create(new ConnectionSettings(name, arguments, folder, plugins));
    }
}
