package dev.sluice.operations.transfer.table;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;

class DuckDbSameDatabaseTest extends SameDatabaseContract {
    DuckDbSameDatabaseTest(@TempDir Path root) {
        super(root, "duckdb");
    }

    @Override
    boolean limitsText() {
        return false;
    }
}
