package dev.sluice.operations.sql;

import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.testing.Bench;
import dev.sluice.operations.testing.BenchTestBase;
import dev.sluice.operations.testing.StepRun;
import dev.sluice.operations.value.Value;
import java.util.List;

/** Runs {@code sql} steps on the bench. */
abstract class SqlTestBase extends BenchTestBase {

    /** @param more further arguments, each after a comma */
    StepRun step(String query, String more) {
        return bench.step("sql", arguments(query, more));
    }

    static String arguments(String query, String more) {
        return "query: " + Value.of(query).toJson() + more;
    }

    Resource result(String query, Resource... inputs) {
        return step(query, "").process(inputs).get(0).resource();
    }

    List<String> rows(String query, Resource... inputs) {
        return Bench.rows(result(query, inputs));
    }
}
