package dev.sluice.operations.transfer.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MariaDbSameDatabaseTest extends SameDatabaseContract {
    MariaDbSameDatabaseTest(@TempDir Path root) {
        super(root, "mariadb");
    }

    @Test
    void keysThatOnlyTheSourceTakesForEqualAllArrive() {
        db.execute(
                "create table s (k varchar(5) collate utf8mb4_general_ci, n int)",
                "create table t (k varchar(5) collate utf8mb4_bin primary key, n int)",
                "insert into s values ('a', 1), ('A', 2)");

        run("upsert", "");

        assertThat(db.rows("select * from t")).containsExactlyInAnyOrder("a|1", "A|2");
    }
}
