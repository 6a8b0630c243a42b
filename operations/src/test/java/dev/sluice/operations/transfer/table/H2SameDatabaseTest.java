package dev.sluice.operations.transfer.table;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;

class H2SameDatabaseTest extends SameDatabaseContract {
    H2SameDatabaseTest(@TempDir Path root) {
        super(root, "h2");
    }
}
