package dev.sluice.operations.transfer.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.operations.spi.Disposal;
import dev.sluice.operations.testing.StepRun;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StandardSqlKeyedTest extends KeyedContract {
    StandardSqlKeyedTest(@TempDir Path root) {
        super(root, "standard");
    }

    @Override
    String storable(String csv) {
        return csv.replace("\\x", "").replace("\\", "/");
    }

    @Test
    void anUpsertFromAnotherTableEvolvesItsTargetAndTheLastOfAKeyWins() {
        db.execute(
                "create table t (id int primary key)",
                "create table s (id int, name varchar(9))",
                "insert into t values (1), (2)",
                "insert into s values (1, 'Old'), (3, 'Cy'), (1, 'Ada')");

        step("upsert", "schema-drift: evolve").process(bench.resource("s@db"));

        assertThat(rows()).containsExactly("1|Ada", "2|null", "3|Cy");
    }

    @Test
    void aMoveCopiesOnTheServerAndLeavesItsSourceToBeDropped() {
        db.execute("create table s (id int primary key)", "insert into s values (1), (2)");
        StepRun move = step("move", "").asLastStep();

        move.process(bench.resource("s@db"));

        assertThat(rows()).containsExactly("1", "2");
        assertThat(move.disposals().values()).containsExactly(Disposal.DROP);
    }
}
