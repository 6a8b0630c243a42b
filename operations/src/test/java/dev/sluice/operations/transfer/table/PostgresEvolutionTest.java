package dev.sluice.operations.transfer.table;

import static dev.sluice.operations.transfer.Transfers.culprits;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PostgresEvolutionTest extends EvolutionContract {
    PostgresEvolutionTest(@TempDir Path root) {
        super(root, "postgres");
    }

    @Test
    void aChangeThatIsRefusedBlamesOnlyTheInputThatNeedsIt() {
        db.execute("create table t (n int); create view v as select n from t");
        bench.write("a.csv@inbox", "n\n1\n");
        bench.write("b.csv@inbox", "n\n1.5\n");

        assertThat(culprits(evolve(""), bench.select("*@inbox"))).containsOnlyKeys("b.csv");
    }
}
