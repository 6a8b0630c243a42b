package dev.sluice.operations.transfer.table;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;

class MariaDbSameDatabaseTest extends SameDatabaseContract {
    MariaDbSameDatabaseTest(@TempDir Path root) {
        super(root, "mariadb");
    }
}
