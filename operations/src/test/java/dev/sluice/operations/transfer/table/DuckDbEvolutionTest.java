package dev.sluice.operations.transfer.table;

import dev.sluice.connections.data.ColumnType;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;

class DuckDbEvolutionTest extends EvolutionContract {
    DuckDbEvolutionTest(@TempDir Path root) {
        super(root, "duckdb");
    }

    @Override
    ColumnType text(int length) {
        return ColumnType.TEXT;
    }
}
