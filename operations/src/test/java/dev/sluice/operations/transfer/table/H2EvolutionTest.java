package dev.sluice.operations.transfer.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.store.WriteContext;
import dev.sluice.connections.store.database.DatabaseConnection;
import dev.sluice.connections.store.database.DatabaseTransaction;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class H2EvolutionTest extends EvolutionContract {
    H2EvolutionTest(@TempDir Path root) {
        super(root, "h2");
    }

    @Test
    void aColumnThatAnotherHasFilledMeanwhileIsNotTakenBack() {
        db.execute("create table t (id int)");
        DatabaseConnection connection = (DatabaseConnection) bench.catalog().connection("db");

        try (DatabaseTransaction transaction = connection.begin(WriteContext.plain())) {
            transaction.alter("t", new Column("used", ColumnType.TEXT));
            transaction.alter("t", new Column("unused", ColumnType.TEXT));
            assertThat(structure().names()).containsExactly("id", "used", "unused");
            db.execute("insert into t (id, used) values (1, 'kept')");
        }

        db.execute("insert into t values (2, 'more')");
        assertThat(rows()).containsExactly("1|kept", "2|more");
        assertThat(bench.select("*@db")).hasSize(1);
    }
}
