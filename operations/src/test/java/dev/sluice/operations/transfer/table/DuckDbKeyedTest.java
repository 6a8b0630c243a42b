package dev.sluice.operations.transfer.table;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.testing.StepRun;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DuckDbKeyedTest extends KeyedContract {
    DuckDbKeyedTest(@TempDir Path root) {
        super(root, "duckdb");
    }

    @ParameterizedTest
    @ValueSource(strings = {"primary key", "unique index", "uuid"})
    void rowsThatAreRejectedCostOneRestartHoweverManyTheyAre(String rule) {
        // A sequence is not rolled back, and so counts every row that was ever written.
        db.execute(
                "create sequence tries",
                "create table t (\"Order\" int %s, u uuid, try int default nextval('tries'))"
                        .formatted(rule.equals("primary key") ? rule : ""));
        if (rule.equals("unique index")) {
            db.execute("create unique index once on t (\"Order\")");
        }
        String bad = rule.equals("uuid") ? "0,no\n" : "0,\n";
        Resource file = bench.write(
                "a.csv@inbox",
                IntStream.range(0, 200)
                        .mapToObj(id -> id % 20 == 19 ? bad : id + ",\n")
                        .collect(joining("", "order,u\n", "")));
        StepRun run = step("insert", "max-rejected-records: 10");

        run.process(file);

        assertThat(run.rejected(file)).hasSize(10).first().asString().contains("|21|");
        assertThat(db.number("select count(*) from t")).isEqualTo(190);
        assertThat(db.number("select max(try) from t")).isLessThanOrEqualTo(3 * 200);
    }
}
