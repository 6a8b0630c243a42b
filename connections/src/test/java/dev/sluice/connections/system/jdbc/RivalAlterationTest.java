package dev.sluice.connections.system.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.store.WriteContext;
import dev.sluice.connections.store.database.DatabaseTransaction;
import dev.sluice.connections.testing.TestDatabase;
import dev.sluice.connections.testing.TestMariaDb;
import dev.sluice.connections.testing.TestPostgres;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Two nodes that evolve one table: the later must look again, and not blame its input or undo the other's change. */
class RivalAlterationTest {
    @ParameterizedTest
    @CsvSource({
        "postgres, add column name text, name",
        "postgres, 'alter column price type numeric(9, 4)', price",
        "mariadb, add column name text, name",
        "mariadb, 'modify price numeric(9, 4)', price"
    })
    void aChangeThatAnotherHasOvertakenIsAnOutage(String system, String change, String column, @TempDir Path folder) {
        TestDatabase other = system.equals("postgres") ? TestPostgres.freshDatabase() : TestMariaDb.freshDatabase();
        other.execute("create table t (price numeric(5, 1))");
        try (JdbcConnection db = Fixtures.connect(other.url(), folder);
                DatabaseTransaction transaction = db.begin(WriteContext.plain())) {
            assertThat(transaction.structure("t")).isPresent();
            other.execute("alter table t " + change);

            assertThatThrownBy(() -> transaction.alter("t", new Column(column, ColumnType.decimal(6, 2))))
                    .isInstanceOf(UnavailableException.class)
                    .hasMessageContaining("another has altered");
        }
    }
}
