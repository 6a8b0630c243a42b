package dev.sluice.operations.transfer.table;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;

class MariaDbKeyedTest extends KeyedContract {
    MariaDbKeyedTest(@TempDir Path root) {
        super(root, "mariadb");
    }
}
