package dev.sluice.operations.sql;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.system.jdbc.JdbcConnection;
import dev.sluice.operations.analysis.SourceAddress;
import dev.sluice.operations.analysis.TableSource;
import dev.sluice.operations.spi.BuildContext;
import dev.sluice.operations.spi.Operation;
import dev.sluice.operations.spi.ProcessingType;
import dev.sluice.operations.spi.Step;
import dev.sluice.operations.spi.common.CommonArguments;
import dev.sluice.operations.spi.common.OutputType;
import dev.sluice.operations.sql.embedded.EmbeddedEngine;
import dev.sluice.operations.sql.engine.ConnectionEngine;
import dev.sluice.operations.sql.engine.QueryEngine;
import dev.sluice.operations.sql.text.QueryTemplate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;

/** Runs one query. */
public final class SqlOperation implements Operation {
    private static final Argument<Optional<String>> QUERY = Argument.of(
                    "query", ValueTypes.VERBATIM_TEXT, "The query. What `{{ }}` puts in it stays a value.")
            .optional();
    private static final Argument<Optional<SourceAddress>> QUERY_DATA_URI = Argument.of(
                    "query-data-uri", SourceAddress.TYPE, "A file that holds the query, in place of `query`.")
            .optional();
    private static final Argument<String> NAME =
            Argument.of("name", ValueTypes.TEXT, "What the query calls it.").required();
    private static final Argument<TableSource.Written> SOURCE = Argument.of(
                    "source", TableSource.Written.TYPE, "A table of the store, or a data URI.")
            .required();
    private static final Argument<List<Arguments>> TABLES = Argument.of(
                    "tables",
                    ValueTypes.listOf(ValueTypes.group(ArgumentSpec.of(NAME, SOURCE))),
                    "Tables that the query may name, beside its inputs.")
            .orElse(List.of(), "");
    private static final Argument<Optional<String>> CONNECTION = Argument.of(
                    "connection",
                    ValueTypes.verbatim("connection", name -> name),
                    "A database to run the query on. It then has that database's tables, by their own names too, and no others.")
            .optional("the embedded DuckDB");
    private static final Argument<Long> MEMORY_LIMIT = Argument.of(
                    "memory-limit",
                    ValueTypes.SIZE,
                    "What the embedded DuckDB may take beside the Java heap. Past it, rows go to disk.")
            .defaultsTo("512MiB");
    private static final Argument<ProcessingType> PROCESSING_TYPE = CommonArguments.processingType(
            ProcessingType.BATCH, "`stream` runs the query for each input, and `batch` once over all of them.");
    private static final Argument<OutputType> OUTPUT_TYPE = Argument.of(
                    "output-type",
                    OutputType.TYPE,
                    "What the step sends on: the query's rows, as `results` or `targets`, or its `inputs`.")
            .aliases("output")
            .defaultsTo("results");

    @Override
    public String name() {
        return "sql";
    }

    @Override
    public String help() {
        return "Runs one query, and sends its rows on under the last part of the step's name. The inputs are the table"
                + " `input`, joined by column name, and each is also a table under its logical name. See [SQL and"
                + " aggregates](../sql.md).\n\nGives the table `data`, and as meta `rows` and `columns`.";
    }

    @Override
    public ArgumentSpec arguments() {
        return ArgumentSpec.of(QUERY, QUERY_DATA_URI, TABLES, CONNECTION, MEMORY_LIMIT, PROCESSING_TYPE, OUTPUT_TYPE);
    }

    @Override
    public Step build(Arguments arguments, BuildContext context) {
        QueryEngine engine = databaseOf(arguments, context)
                .orElseGet(() -> new EmbeddedEngine(
                        tablesOf(arguments, context), arguments.get(MEMORY_LIMIT), !context.isFirst()));
        return new SqlStep(queryOf(arguments, engine, context), engine, arguments.get(OUTPUT_TYPE))
                .as(arguments.get(PROCESSING_TYPE));
    }

    private static Optional<QueryEngine> databaseOf(Arguments arguments, BuildContext context) {
        Optional<String> name = arguments.get(CONNECTION);
        if (name.isEmpty()) {
            return Optional.empty();
        }
        if (arguments.isGiven(MEMORY_LIMIT)) {
            arguments.warn(MEMORY_LIMIT, "memory-limit has no effect on a query that runs on a connection.");
        }
        if (context.connection(name.get()) instanceof JdbcConnection database) {
            return Optional.of(new ConnectionEngine(database, tablesOn(database, arguments, context)));
        }
        throw new InvalidException("The connection " + name.get() + " is not a database, so it cannot run a query.");
    }

    private static Map<String, SourceAddress> tablesOn(
            JdbcConnection database, Arguments arguments, BuildContext context) {
        Map<String, SourceAddress> tables = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        tablesOf(arguments, context).forEach((name, source) -> {
            if (source instanceof TableSource.Located located
                    && (!located.address().written()
                            || located.address().uri().connection().equals(database.name()))) {
                tables.put(name, located.address());
            } else {
                arguments.reject(TABLES, ConnectionEngine.notThere(name, database));
            }
        });
        return tables;
    }

    private static Map<String, TableSource> tablesOf(Arguments arguments, BuildContext context) {
        Map<String, TableSource> tables = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (Arguments table : arguments.get(TABLES)) {
            if (tables.put(table.get(NAME), table.get(SOURCE).check(context)) != null) {
                table.reject(NAME, "Two tables are named \"" + table.get(NAME) + "\". Rename one.");
            }
        }
        return tables;
    }

    private static Function<Catalog, QueryTemplate> queryOf(
            Arguments arguments, QueryEngine engine, BuildContext context) {
        Optional<String> text = arguments.get(QUERY);
        Optional<SourceAddress> address = arguments.get(QUERY_DATA_URI);
        if (text.isPresent() == address.isPresent()) {
            throw new InvalidException("A sql step needs either a query or a query-data-uri.");
        }
        if (text.isPresent()) {
            QueryTemplate template = new QueryTemplate("the query", text.get(), engine.syntax(), context.tera());
            check(template, QUERY, arguments, engine, context);
            return catalog -> template;
        }
        address.get().check(context);
        QueryFile file = new QueryFile(address.get(), engine.syntax(), context.tera());
        if (address.get().written()) {
            file.peek(context.catalog())
                    .ifPresent(template -> check(template, QUERY_DATA_URI, arguments, engine, context));
        }
        return file::read;
    }

    private static void check(
            QueryTemplate template, Argument<?> where, Arguments arguments, QueryEngine engine, BuildContext context) {
        context.checkNames(template.paths(), arguments.positionOf(where));
        try {
            template.fixed().ifPresent(engine::check);
        } catch (InvalidException mistake) {
            arguments.reject(where, mistake.getMessage());
        }
    }
}
