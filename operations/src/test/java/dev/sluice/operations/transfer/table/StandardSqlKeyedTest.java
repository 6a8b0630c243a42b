package dev.sluice.operations.transfer.table;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;

class StandardSqlKeyedTest extends KeyedContract {
    StandardSqlKeyedTest(@TempDir Path root) {
        super(root, "standard");
    }
}
