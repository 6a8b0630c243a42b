package dev.sluice.operations.execute;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.testing.TestMariaDb;
import dev.sluice.operations.testing.Bench;
import dev.sluice.operations.testing.BenchTestBase;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SqlDialectsTest extends BenchTestBase {
    @Test
    void mariaDbTakesItsRoutinesAndEscapes() {
        bench.connect("db", TestMariaDb.freshDatabase());

        Resource result = script("""
                # a comment; with a semicolon
                create procedure p(n int) begin if n > 0 then select 'it\\'s; ?' as `a;b`; end if; end;
                DELIMITER //
                call p(1)//
                """);

        assertThat(result.schema().names()).containsExactly("a;b");
        assertThat(Bench.rows(result)).containsExactly("it's; ?");
    }

    @Test
    void aQueryOfMariaDbHasTheTypesOfItsTable() {
        bench.connect("db", TestMariaDb.freshDatabase())
                .execute(
                        "create table t (a int, b bigint unsigned, c decimal(9,2), d boolean, e varchar(5), f text,"
                                + " g datetime(3), h timestamp(6) null, i time, j date, k double, l blob, m year)",
                        "insert into t values (1, 18446744073709551615, 9.5, true, 'é', 'x', '2026-01-31 09:05:00.123',"
                                + " '2026-01-31 09:05:00', '09:05', '2026-01-31', 0.1, 'y', 2026)");
        Resource table = bench.resource("t@db");
        Resource query = script("select * from t");

        assertThat(query.schema().columns()).isEqualTo(table.schema().columns());
        assertThat(Bench.rows(query)).isEqualTo(Bench.rows(table));
        assertThat(bench.supplier("select", "data-selector: '(q.sql)@db', cursor-columns: g")
                        .drain())
                .hasSize(1);
    }

    @Test
    void duckDbRunsAScriptAndIsFollowed(@TempDir Path folder) {
        bench.connect("db", "uri: 'jdbc:duckdb:" + folder.resolve("db") + "'");

        assertThat(Bench.rows(script("create table t as select 2.50 as n; checkpoint; select n, $$;$$ from t")))
                .containsExactly("2.50|;");
        script("from t");
        assertThat(bench.supplier("select", "data-selector: '(q.sql)@db', cursor-columns: n")
                        .drain())
                .hasSize(1);
    }

    private Resource script(String sql) {
        bench.write("q.sql@md", sql);
        return bench.resource("(q.sql@md)@db");
    }
}
