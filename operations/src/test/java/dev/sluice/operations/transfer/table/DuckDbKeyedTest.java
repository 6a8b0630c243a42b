package dev.sluice.operations.transfer.table;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;

class DuckDbKeyedTest extends KeyedContract {
    DuckDbKeyedTest(@TempDir Path root) {
        super(root, "duckdb");
    }
}
