package dev.sluice.operations.sql.embedded;

import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.system.jdbc.duckdb.DuckDbErrors;
import dev.sluice.operations.analysis.Snapshot;
import dev.sluice.operations.spi.CulpritException;
import dev.sluice.operations.spi.FailedInput;
import dev.sluice.operations.spi.RunContext;
import dev.sluice.operations.sql.text.Query;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One execution of a query in its sandbox. */
final class EmbeddedRun {
    private static final Pattern UNKNOWN_TABLE = Pattern.compile("Catalog Error: Table with name (.*) does not exist");

    private final Query query;
    private final Sources sources;
    private final List<QueryTable> tables;
    private final Sandbox sandbox;
    private final RunContext context;
    private final TableLoader loader;

    EmbeddedRun(Query query, Sources sources, List<QueryTable> tables, Sandbox sandbox, RunContext context)
            throws SQLException {
        this.query = query;
        this.sources = sources;
        this.tables = tables;
        this.sandbox = sandbox;
        this.context = context;
        sandbox.seal(tables.stream()
                .flatMap(table -> table.plainFile().stream())
                .map(Snapshot.PlainFile::path)
                .toList());
        this.loader = new TableLoader(sandbox);
    }

    Resource result(String name) throws SQLException {
        Resource result;
        try {
            result = run(name);
        } catch (SQLException | SluiceException failure) {
            tables.forEach(QueryTable::requireUnchanged);
            throw failure;
        }
        tables.forEach(QueryTable::requireUnchanged);
        return result;
    }

    private Resource run(String name) throws SQLException {
        for (QueryTable table : tables) {
            loader.load(table);
        }
        try {
            bind(tables);
            return ResultCopy.of(query.sql(), name, sandbox, context);
        } catch (SQLException failure) {
            throw explained(failure);
        }
    }

    /** What any failure of DuckDB means, when nothing more is known of it. */
    static SluiceException failureOf(SQLException failure) {
        String message = reasonOf(failure);
        if (message.startsWith("IO Error")) {
            return new UnavailableException(
                    "The query cannot use its scratch folder. See that the disk has room. " + message, failure);
        } else if (message.startsWith("Out of Memory Error")) {
            return new DataException("The query needs more memory. Raise its memory-limit. " + message, failure);
        }
        return new DataException("The query failed. " + message, failure);
    }

    /** A column with no value counts as text, unless the query wants something else of it. */
    private void bind(List<QueryTable> shown) throws SQLException {
        if (shown.stream().noneMatch(QueryTable::hasEmptyColumn)) {
            return;
        }
        try {
            sandbox.run(query.sql(), PreparedStatement::getMetaData);
        } catch (SQLException asText) {
            for (QueryTable table : shown) {
                loader.show(table, true);
            }
        }
    }

    private SluiceException explained(SQLException failure) {
        String reason = reasonOf(failure);
        Matcher table = UNKNOWN_TABLE.matcher(reason);
        if (table.lookingAt()) {
            return new DataException(Spelling.unknown("table", table.group(1), sources.names())
                    + " A query has its inputs, and what is named under tables.");
        } else if (reason.startsWith("Permission Error")) {
            return query.mistake("A query can reach nothing but its tables. Name a file under tables. " + reason);
        } else if (reason.startsWith("Catalog Error")) {
            return query.mistake("The query failed. " + reason);
        }
        SluiceException general = failureOf(failure);
        if (!(general instanceof DataException blamed) || reason.startsWith("Out of Memory Error")) {
            return general;
        } else if (tables.isEmpty() && query.origin() == Query.Origin.AUTHOR) {
            return query.mistake(blamed.getMessage());
        }
        List<FailedInput> culprits = culpritsOf(reason).stream()
                .map(input -> new FailedInput(input, blamed))
                .toList();
        return culprits.isEmpty() ? blamed : new CulpritException(culprits);
    }

    private List<Resource> culpritsOf(String reason) {
        return tables.stream()
                .filter(table -> table.name().equals(Sources.INPUT) && !sources.isDeclared(table.name()))
                .flatMap(input ->
                        CulpritSearch.among(input.parts(), some -> failsWith(reason, input.ofOnly(some))).stream())
                .toList();
    }

    private boolean failsWith(String reason, QueryTable part) {
        try {
            loader.load(part);
            bind(tables.stream()
                    .map(table -> table.name().equals(part.name()) ? part : table)
                    .toList());
            ResultCopy.tryOut(query.sql(), sandbox);
            return false;
        } catch (SQLException failure) {
            return reasonOf(failure).equals(reason);
        }
    }

    /** On one line, and without the lists of functions and of settings that DuckDB adds. */
    private static String reasonOf(SQLException failure) {
        return DuckDbErrors.describe(failure)
                .replaceFirst("(?s)\\s+(Candidate functions|Possible solutions):.*", "")
                .strip()
                .replaceAll("\\s*\\n\\s*", " ");
    }
}
