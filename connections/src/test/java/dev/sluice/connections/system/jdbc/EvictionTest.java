package dev.sluice.connections.system.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.store.TableTransaction;
import dev.sluice.connections.testing.TestDatabase;
import dev.sluice.connections.testing.TestMariaDb;
import dev.sluice.connections.testing.TestPostgres;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EvictionTest {
    private static final String PAUSED = "00000000000000aa";

    @ParameterizedTest
    @ValueSource(strings = {"PostgreSQL", "MariaDB"})
    void theOpenTransactionOfALostNodeIsRolledBackAndNoOther(String server, @TempDir Path folder) {
        TestDatabase database = server.equals("MariaDB") ? TestMariaDb.freshDatabase() : TestPostgres.freshDatabase();
        database.execute("create table people (id bigint primary key, name text)");
        try (JdbcConnection paused = Fixtures.connect(database.url(), folder);
                JdbcConnection heir = Fixtures.connect(database.url(), folder)) {
            paused.signAs(PAUSED);
            heir.signAs("00000000000000bb");
            try (TableTransaction left = paused.begin(Fixtures.under("unit"));
                    TableTransaction bystander = heir.begin(Fixtures.under("another"))) {
                Fixtures.insert(left, "people", Fixtures.people(2));

                heir.evict(List.of(PAUSED, "00000000000000cc"));

                try (TableTransaction again = heir.begin(Fixtures.under("unit"))) {
                    Fixtures.insert(again, "people", Fixtures.people(2));
                    again.commit(2);
                }
                bystander.commit(0);
                assertThatThrownBy(() -> left.commit(2)).isInstanceOf(UnavailableException.class);
            }
        }
        assertThat(database.number("select count(*) from people")).isEqualTo(2);
    }
}
