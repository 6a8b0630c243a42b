package dev.sluice.operations.sql.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.format.ByteSource;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.Limits;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.system.file.LocalFolder;
import dev.sluice.connections.system.jdbc.JdbcConnection;
import dev.sluice.connections.system.jdbc.script.SqlSplitter;
import dev.sluice.connections.system.jdbc.script.SqlStatement;
import dev.sluice.connections.system.jdbc.script.SqlSyntax;
import dev.sluice.operations.analysis.SourceAddress;
import dev.sluice.operations.analysis.Spools;
import dev.sluice.operations.spi.RunContext;
import dev.sluice.operations.sql.text.Query;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Runs a query on a connection's database, where it has that database's tables and no others. */
public record ConnectionEngine(JdbcConnection database, Map<String, SourceAddress> tables) implements QueryEngine {
    private static final String FILE = "query.sql";

    /** Why a query cannot have a table. */
    public static String notThere(String table, JdbcConnection database) {
        return "A query on the connection " + database.name() + " has that database's tables, and " + table
                + " is not one of them as it stands. Leave out connection, and name them under tables, as in source: orders@"
                + database.name() + "; or transfer it there first.";
    }

    @Override
    public Set<SqlSyntax> syntax() {
        return database.syntax();
    }

    @Override
    public void check(Query query) {
        List<SqlStatement> statements = new ArrayList<>();
        ByteSource text = () -> new ByteArrayInputStream(query.sql().getBytes(UTF_8));
        try {
            SqlSplitter.split(
                    new Format.Source("The query", text, Arguments.none(), Limits.DEFAULT), syntax(), statements::add);
        } catch (DataException unclosed) {
            throw query.mistake(unclosed.getMessage());
        }
        if (statements.size() != 1) {
            throw query.mistake("A sql step runs one query, and this text has " + statements.size() + " statements.");
        } else if (statements.get(0).role() != SqlStatement.Role.QUERY) {
            throw query.mistake("This is not a query. Statements that change something are for execute.");
        }
    }

    @Override
    public Optional<Resource> run(Query query, List<Resource> inputs, String name, RunContext context) {
        check(query);
        Aliases aliases = new Aliases(database, query);
        tables.forEach((alias, address) -> aliases.declare(alias, address.find(context.catalog())));
        aliases.offer(inputs);
        if (inputs.isEmpty() && aliases.lacksInput()) {
            return Optional.empty();
        }
        Resource rows = context.catalog().runtime(asFile(aliases.query(), context), database);
        try {
            return Optional.of(Spools.copy(name, rows, UnaryOperator.identity(), context));
        } catch (DataException failure) {
            // A query that does not read the inputs can blame them only through a value.
            throw query.origin() == Query.Origin.AUTHOR && !aliases.readsInputs()
                    ? query.mistake(failure.getMessage())
                    : failure;
        }
    }

    private static Resource asFile(Query query, RunContext context) {
        Path folder = context.scratch().newFolder();
        try {
            Files.write(folder.resolve(FILE), query.sql().getBytes(UTF_8));
        } catch (IOException failure) {
            throw new UnavailableException(
                    "The query cannot be kept in " + folder + ": " + failure.getMessage(), failure);
        }
        return context.catalog().resource(LocalFolder.of(Catalog.MEMORY, folder).resolve(FILE));
    }
}
