package dev.sluice.operations.transfer;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.testing.TestDatabase;
import dev.sluice.connections.testing.TestMariaDb;
import dev.sluice.operations.spi.CulpritException;
import dev.sluice.operations.spi.Output;
import dev.sluice.operations.testing.Bench;
import dev.sluice.operations.testing.StepRun;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What the tests of transfers ask again and again. */
public final class Transfers {
    public static final String PEOPLE = "id,name\n1,Ada\n2,Bo\n";

    private Transfers() {}

    /** The database {@code db}. */
    public static TestDatabase database(Bench bench, String kind) {
        return switch (kind) {
            case "sqlite" -> bench.sqlite("db");
            case "h2" -> bench.h2("db");
            case "mariadb" -> bench.connect("db", TestMariaDb.freshDatabase());
            case "duckdb" -> bench.duckDb("db");
            case "standard" -> bench.connect("db", TestDatabase.ofAnotherKind());
            default -> bench.postgres("db");
        };
    }

    /** Runs a step that must fail, and gives the reason for each input that it blames, by the input's name. */
    public static Map<String, String> culprits(StepRun run, List<Resource> inputs) {
        CulpritException failure = assertThrows(CulpritException.class, () -> run.process(inputs));
        Map<String, String> reasons = new TreeMap<>();
        failure.culprits()
                .forEach(culprit ->
                        reasons.put(culprit.input().name(), culprit.reason().getMessage()));
        return reasons;
    }

    public static String reason(StepRun run, Resource input) {
        return requireNonNull(culprits(run, List.of(input)).get(input.name()));
    }

    public static List<String> uris(List<Output> outputs) {
        return outputs.stream().map(output -> output.resource().toString()).toList();
    }
}
