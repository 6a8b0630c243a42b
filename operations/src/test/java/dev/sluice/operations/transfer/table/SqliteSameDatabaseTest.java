package dev.sluice.operations.transfer.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SqliteSameDatabaseTest extends SameDatabaseContract {
    SqliteSameDatabaseTest(@TempDir Path root) {
        super(root, "sqlite");
    }

    @Test
    void aViewOverTheTargetIsReadAsItWasBeforeTheTruncation() {
        db.execute(
                "create table t (n int)", "insert into t values (1), (1)", "create view s as select distinct n from t");

        run("insert", "target-operation: truncate");

        assertThat(db.rows("select * from t")).containsExactly("1");
    }
}
