package dev.sluice.operations.execute;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.testing.Bench;
import dev.sluice.operations.testing.BenchTestBase;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SqlDialectsTest extends BenchTestBase {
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
