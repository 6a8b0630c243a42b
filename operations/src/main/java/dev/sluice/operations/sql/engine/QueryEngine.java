package dev.sluice.operations.sql.engine;

import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.system.jdbc.script.SqlSyntax;
import dev.sluice.operations.spi.RunContext;
import dev.sluice.operations.sql.text.Query;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A database that runs a step's query. */
public interface QueryEngine {

    Set<SqlSyntax> syntax();

    /** Throws what is wrong with the query whatever the data. It reaches no connection. */
    void check(Query query);

    /** The rows as {@code name@memory}. Empty when the query needs the flow, and the flow has nothing for it. */
    Optional<Resource> run(Query query, List<Resource> inputs, String name, RunContext context);
}
