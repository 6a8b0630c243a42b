package dev.sluice.operations.transfer.table;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;

class MariaDbEvolutionTest extends EvolutionContract {
    MariaDbEvolutionTest(@TempDir Path root) {
        super(root, "mariadb");
    }
}
