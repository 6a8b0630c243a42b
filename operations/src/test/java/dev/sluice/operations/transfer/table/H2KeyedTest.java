package dev.sluice.operations.transfer.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.operations.transfer.Transfers;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class H2KeyedTest extends KeyedContract {
    H2KeyedTest(@TempDir Path root) {
        super(root, "h2");
    }

    @Test
    void whatNeedsADatabaseIsRefusedWhenChecked() {
        assertThat(bench.problems("update", "target-data-uri: a.csv@out"))
                .singleElement()
                .asString()
                .contains("no database");
        assertThat(bench.problems("upsert", "target-data-uri: t@memory, transfer-key-columns: [id]"))
                .hasSize(1);
        assertThat(bench.problems("insert", "target-data-uri: a.csv@out, schema-drift: evolve"))
                .hasSize(1);
        assertThat(bench.problems("insert", "target-data-uri: t@db, transfer-key-columns: [id]"))
                .hasSize(1);
        assertThat(bench.problems("delete", "target-data-uri: t@db, target-operation: truncate"))
                .hasSize(1);
    }

    @Test
    void aFileHasNoKeySoAnUpsertAddsToIt() {
        bench.write("all.csv@out", "id,name\n1,Old\n");

        bench.step("upsert", "target-data-uri: all.csv@out").process(bench.write("a.csv@inbox", Transfers.PEOPLE));

        assertThat(bench.read("all.csv@out")).isEqualTo("id,name\n1,Old\n1,Ada\n2,Bo\n");
    }
}
