package dev.sluice.operations.sql.embedded;

import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.system.jdbc.duckdb.DuckDb;
import dev.sluice.connections.system.jdbc.script.SqlSyntax;
import dev.sluice.operations.analysis.TableSource;
import dev.sluice.operations.spi.RunContext;
import dev.sluice.operations.sql.engine.QueryEngine;
import dev.sluice.operations.sql.text.Query;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Runs each query on a new DuckDB.
 *
 * @param declared the step's {@code tables}
 * @param mayHaveInputs false for a first step, which no name can be waiting on
 */
public record EmbeddedEngine(Map<String, TableSource> declared, long memoryLimit, boolean mayHaveInputs)
        implements QueryEngine {

    @Override
    public Set<SqlSyntax> syntax() {
        return DuckDb.syntax();
    }

    @Override
    public void check(Query query) {
        try (Sandbox sandbox = Sandbox.forParsing()) {
            QueryOutline.of(query, sandbox);
        } catch (SQLException | UnavailableException notNow) {
            // The run will tell, if it is still so.
        }
    }

    @Override
    public Optional<Resource> run(Query query, List<Resource> inputs, String name, RunContext context) {
        Sources sources = new Sources(declared, inputs);
        try (Sandbox sandbox = Sandbox.open(
                memoryLimit, context.scratch().newFolder(), context.catalog().cancellation())) {
            QueryOutline outline = QueryOutline.of(query, sandbox);
            if (inputs.isEmpty() && needsTheFlow(outline, sources)) {
                return Optional.empty();
            }
            List<QueryTable> tables = outline.tables().stream()
                    .filter(sources::has)
                    .map(table -> sources.find(table, context))
                    .toList();
            for (QueryTable table : tables) {
                if (table.profile().fields().isEmpty()) {
                    return withoutColumns(table, sources);
                }
            }
            return Optional.of(new EmbeddedRun(query, sources, tables, sandbox, context).result(name));
        } catch (SQLException failure) {
            throw EmbeddedRun.failureOf(failure);
        }
    }

    /** Any name that is not declared could be that of an input, unless it is a slip for one that is. */
    private boolean needsTheFlow(QueryOutline outline, Sources sources) {
        return outline.tables().stream()
                .filter(table -> !sources.has(table) && !outline.defines(table))
                .anyMatch(table -> table.equals(Sources.INPUT)
                        || (mayHaveInputs && sources.names().stream().noneMatch(known -> Spelling.near(table, known))));
    }

    /** Inputs that are empty files are as good as none. */
    private static Optional<Resource> withoutColumns(QueryTable table, Sources sources) {
        if (sources.isDeclared(table.name())) {
            throw new DataException("The table " + table.name() + " has no columns, since its source is empty. Declare"
                    + " them in a data-def.");
        }
        return Optional.empty();
    }
}
