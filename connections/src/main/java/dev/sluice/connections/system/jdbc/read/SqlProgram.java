package dev.sluice.connections.system.jdbc.read;

import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.runtime.Launch;
import dev.sluice.connections.runtime.Program;
import dev.sluice.connections.runtime.Recording;
import dev.sluice.connections.store.OrderedContent;
import dev.sluice.connections.store.RowContent;
import dev.sluice.connections.system.jdbc.database.Database;
import dev.sluice.connections.system.jdbc.script.SqlSplitter;
import dev.sluice.connections.system.jdbc.script.SqlStatement;
import dev.sluice.connections.system.jdbc.script.SqlSyntax;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Runs executables as SQL on one database. */
public record SqlProgram(Database database) implements Program.OfRows {
    /** The whole script is looked through first, so that none of it runs if it does not split. */
    @Override
    public Recording run(Launch launch) {
        Set<SqlStatement.Role> roles = EnumSet.noneOf(SqlStatement.Role.class);
        forEachStatement(launch, statement -> roles.add(statement.role()));
        try (SqlRun run = new SqlRun(database, launch, roles)) {
            forEachStatement(launch, run::add);
            return run.finish();
        }
    }

    @Override
    public OrderedContent ordered(Launch launch, RowContent identity) {
        List<SqlStatement> statements = new ArrayList<>();
        forEachStatement(launch, statement -> {
            if (!statements.isEmpty() || statement.role() != SqlStatement.Role.QUERY) {
                throw noSingleQuery(statement.place() + " starts another kind of statement, or a second one", launch);
            }
            statements.add(statement);
        });
        if (statements.isEmpty()) {
            throw noSingleQuery("there is no statement in it", launch);
        }
        return new JdbcQuery(database, statements.get(0), identity);
    }

    private void forEachStatement(Launch launch, Consumer<SqlStatement> action) {
        Set<SqlSyntax> syntax = database.dialect().scripting().syntax();
        launch.forEachScript(script -> SqlSplitter.split(script, syntax, action));
    }

    private static InvalidException noSingleQuery(String reason, Launch launch) {
        return new InvalidException("A cursor cannot follow " + launch.uri() + ": it needs a single query, and "
                + reason + ". Leave out cursor-columns.");
    }
}
