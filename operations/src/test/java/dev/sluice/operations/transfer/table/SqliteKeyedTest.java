package dev.sluice.operations.transfer.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SqliteKeyedTest extends KeyedContract {
    SqliteKeyedTest(@TempDir Path root) {
        super(root, "sqlite");
    }

    @Test
    void aLiteralMayHoldANul() {
        db.execute("create table t (s text)");
        bench.write("a.csv@inbox", "s\n" + "padding\n".repeat(2000) + "a\0'\\b\n");

        run("insert", "with-parameters: false");

        assertThat(db.rows("select hex(s) from t where s <> 'padding'")).containsExactly("6100275C62");
    }
}
