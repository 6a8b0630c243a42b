package dev.sluice.connections.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class TestPostgresTest {
    @Test
    void aPrivateServerKeepsItsPortAndDataThroughAStop() {
        try (TestPostgres server = TestPostgres.startPrivate()) {
            TestDatabase database = server.newDatabase();
            database.execute("create table t as select 1 as a, null::text as b");
            server.stop();
            assertThatThrownBy(() -> database.rows("table t")).hasMessageContaining("refused");
            server.start();
            assertThat(database.rows("table t")).containsExactly("1|null");
        }
    }

    @Test
    void eachFreshDatabaseIsEmpty() {
        TestPostgres.freshDatabase().execute("create table t (a int)");
        assertThat(TestPostgres.freshDatabase().number("select count(*) from pg_tables where tablename = 't'"))
                .isZero();
    }
}
